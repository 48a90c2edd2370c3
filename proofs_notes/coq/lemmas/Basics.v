(** What the list and graph functions mean. *)

From Coq Require Export Lia.
From Lfmis Require Export Cost.

(** The test for membership is membership. *)
Lemma mem_true v l : mem v l = true <-> In v l.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - intros (x & H & <-%Nat.eqb_eq). exact H.
  - intros H. exists v. rewrite Nat.eqb_refl. auto.
Qed.

(** The same, for case analysis. *)
Lemma mem_spec v l : reflect (In v l) (mem v l).
Proof. apply iff_reflect. symmetry. apply mem_true. Qed.

(** The same, denied. *)
Lemma mem_false v l : mem v l = false <-> ~ In v l.
Proof. rewrite <- mem_true. symmetry. apply not_true_iff_false. Qed.

(** Set difference. *)
Lemma in_except v a b : In v (except a b) <-> In v a /\ ~ In v b.
Proof. unfold except. now rewrite filter_In, negb_true_iff, mem_false. Qed.

(** Set union. *)
Lemma in_union v a b : In v (union a b) <-> In v a \/ In v b.
Proof. unfold union. now rewrite nodup_In, in_app_iff. Qed.

(** What the first halves of a list of pairs are. *)
Lemma in_firsts {A B} (a : A) (l : list (A * B)) : In a (map fst l) <-> exists b, In (a, b) l.
Proof.
  rewrite in_map_iff. split; [intros ([? b] & <- & ?) | intros (b & ?); exists (a, b)]; eauto.
Qed.

(** What the second halves are. *)
Lemma in_seconds {A B} (b : B) (l : list (A * B)) : In b (map snd l) <-> exists a, In (a, b) l.
Proof.
  rewrite in_map_iff. split; [intros ([a ?] & <- & ?) | intros (a & ?); exists (a, b)]; eauto.
Qed.

(** What a table of a function holds. *)
Lemma in_paired {A B} (f : A -> B) a b l : In (a, b) (map (fun x => (x, f x)) l) <-> In a l /\ b = f a.
Proof.
  rewrite in_map_iff. split; [intros (? & [= -> <-] & ?) | intros (? & ->)]; eauto.
Qed.

(** Its keys are the list that it was made from. *)
Lemma firsts_paired {A B} (f : A -> B) l : map fst (map (fun x => (x, f x)) l) = l.
Proof. rewrite map_map. apply map_id. Qed.

(** Disjoint lists join with no repeat. *)
Lemma NoDup_append {A} (a b : list A) :
  NoDup a -> NoDup b -> (forall x, In x a -> ~ In x b) -> NoDup (a ++ b).
Proof.
  induction 1 as [|x a Hx _ IH]; cbn; intros Hb Hd; [exact Hb|].
  constructor; [rewrite in_app_iff; specialize (Hd x); tauto | auto].
Qed.

(** Dropping records repeats no key. *)
Lemma NoDup_map_filter {A B} (f : A -> B) keep l : NoDup (map f l) -> NoDup (map f (filter keep l)).
Proof.
  induction l as [|a l IH]; cbn; [auto|]. intros [Hn H]%NoDup_cons_iff.
  destruct (keep a); cbn; [constructor|]; auto.
  intros (x & E & [? _]%filter_In)%in_map_iff. apply Hn. rewrite <- E. now apply in_map.
Qed.

(** [earliest] is a minimum. *)
Lemma earliest_spec v l :
  earliest v l <= v /\ (forall u, In u l -> earliest v l <= u) /\ (earliest v l = v \/ In (earliest v l) l).
Proof.
  induction l as [|a l (H1 & H2 & H3)]; [cbn; intuition|].
  change (earliest v (a :: l)) with (Nat.min a (earliest v l)). repeat split; [lia| |].
  - intros u [<- | ?%H2]; lia.
  - destruct (Nat.min_spec a (earliest v l)) as [[_ ->] | [_ ->]]; cbn; tauto.
Qed.

(** Edges have no direction. *)
Lemma edge_sym g u v : edge g u v -> edge g v u.
Proof. unfold edge. tauto. Qed.

(** The test for an edge is [edge]. *)
Lemma adjacent_true g u v : adjacent g u v = true <-> edge g u v.
Proof.
  unfold adjacent, edge. rewrite existsb_exists. split.
  - intros ([a b] & H & E). rewrite orb_true_iff, !andb_true_iff, !Nat.eqb_eq in E.
    destruct E as [[<- <-] | [<- <-]]; auto.
  - intros [H | H]; eexists; (split; [exact H|]); cbn; rewrite !Nat.eqb_refl; auto with bool.
Qed.

(** The same, for case analysis. *)
Lemma adjacent_spec g u v : reflect (edge g u v) (adjacent g u v).
Proof. apply iff_reflect. symmetry. apply adjacent_true. Qed.

(** The same, denied. *)
Lemma adjacent_false g u v : adjacent g u v = false <-> ~ edge g u v.
Proof. rewrite <- adjacent_true. symmetry. apply not_true_iff_false. Qed.

(** The test has no direction either. *)
Lemma adjacent_sym g u v : adjacent g u v = adjacent g v u.
Proof. apply eq_true_iff_eq. rewrite !adjacent_true. split; apply edge_sym. Qed.

(** A vertex's neighbours are the other ends of its edges. *)
Lemma in_neighbours g v w : In w (neighbours g v) <-> edge g v w.
Proof.
  unfold neighbours, edge. rewrite in_union, in_seconds, in_firsts.
  setoid_rewrite filter_In. setoid_rewrite Nat.eqb_eq. cbn.
  split; [intros [(? & ? & <-) | (? & ? & <-)] | intros [? | ?]]; eauto.
Qed.

Definition proper (n : nat) (g : graph) := forall u v, edge g u v -> u < n /\ v < n /\ u <> v.

(** What the test [valid] gives the proofs. *)
Lemma valid_proper n g : valid n g = true -> proper n g.
Proof.
  unfold valid. rewrite forallb_forall. intros V u v [H%V | H%V];
    rewrite !andb_true_iff, negb_true_iff, !Nat.ltb_lt, Nat.eqb_neq in H; lia.
Qed.

(** Appending graphs unites their edges. *)
Lemma edge_app g h u v : edge (g ++ h) u v <-> edge g u v \/ edge h u v.
Proof. unfold edge. rewrite !in_app_iff. tauto. Qed.

Lemma edge_without g h u v : edge (without g h) u v <-> edge g u v /\ ~ edge h u v.
Proof.
  unfold edge at 1, without. rewrite !filter_In, !negb_true_iff, !adjacent_false. unfold edge. tauto.
Qed.

Lemma edge_within g h u v : edge (within g h) u v <-> edge g u v /\ edge h u v.
Proof. unfold edge at 1, within. rewrite !filter_In, !adjacent_true. unfold edge. tauto. Qed.

Lemma in_earlier_first g u v : In (u, v) (earlier_first g) <-> u <= v /\ edge g u v.
Proof.
  unfold earlier_first, edge. rewrite in_map_iff. split.
  - intros ([a b] & [= <- <-] & H). split; [lia|]. destruct (le_ge_dec a b);
      [rewrite Nat.min_l, Nat.max_r by lia | rewrite Nat.min_r, Nat.max_l by lia]; auto.
  - intros (? & [H | H]); eexists; (split; [|exact H]); cbn; f_equal; lia.
Qed.

(** Turning edges round changes none. *)
Lemma edge_earlier_first g u v : edge (earlier_first g) u v <-> edge g u v.
Proof.
  unfold edge at 1. rewrite !in_earlier_first. unfold edge. destruct (Nat.le_ge_cases u v); tauto.
Qed.

(** The edges after a batch. *)
Lemma edge_after g b u v :
  edge (after g b) u v <-> (edge g u v \/ edge (insert b) u v) /\ ~ edge (delete b) u v.
Proof.
  unfold after, inserted. rewrite edge_without, edge_app, edge_earlier_first, !edge_without.
  destruct (adjacent_spec g u v); tauto.
Qed.

(** The edges that really come. *)
Lemma edge_inserted g b u v : edge (inserted g b) u v <-> ~ edge g u v /\ edge (after g b) u v.
Proof. unfold inserted. rewrite edge_after, edge_earlier_first, !edge_without. tauto. Qed.

(** The edges that really go. *)
Lemma edge_deleted g b u v : edge (deleted g b) u v <-> edge g u v /\ ~ edge (after g b) u v.
Proof.
  unfold deleted. rewrite edge_after, edge_earlier_first, edge_within.
  destruct (adjacent_spec (delete b) u v); tauto.
Qed.

(** Those that come are listed with the earlier end first. *)
Lemma in_inserted g b u v : In (u, v) (inserted g b) <-> u <= v /\ ~ edge g u v /\ edge (after g b) u v.
Proof. rewrite <- edge_inserted. unfold inserted. now rewrite in_earlier_first, edge_earlier_first. Qed.

(** So are those that go. *)
Lemma in_deleted g b u v : In (u, v) (deleted g b) <-> u <= v /\ edge g u v /\ ~ edge (after g b) u v.
Proof. rewrite <- edge_deleted. unfold deleted. now rewrite in_earlier_first, edge_earlier_first. Qed.

Definition agree_outside (open g h : graph) := forall u v, ~ edge open u v -> edge g u v <-> edge h u v.

(** So the changed edges serve as InfluenceMIS's undecided ones. *)
Lemma only_changed_differ g b : agree_outside (changed g b) g (after g b).
Proof.
  intros u v. unfold changed. rewrite edge_app, edge_inserted, edge_deleted.
  destruct (adjacent_spec g u v), (adjacent_spec (after g b) u v); tauto.
Qed.

(** A valid batch keeps a graph proper. *)
Lemma proper_after n g b : proper n g -> valid_batch n b = true -> proper n (after g b).
Proof. intros P [V%valid_proper _]%andb_true_iff u v [[? | ?] _]%edge_after; auto. Qed.

(** A table is only a cache of its function. *)
Lemma table_eq {A} n (beyond f : nat -> A) v : (n <= v -> f v = beyond v) -> table n beyond f v = f v.
Proof.
  intros H. unfold table. destruct (le_lt_dec n v).
  - rewrite nth_overflow, H; rewrite ?map_length, ?seq_length; auto.
  - rewrite nth_indep with (d' := f 0), map_nth, seq_nth; rewrite ?map_length, ?seq_length; auto.
Qed.

(** A list is shown empty by its items. *)
Lemma nothing_in {A} (l : list A) : (forall x, ~ In x l) -> l = [].
Proof. destruct l as [|x l]; [auto|]. intros H. destruct (H x). now left. Qed.
