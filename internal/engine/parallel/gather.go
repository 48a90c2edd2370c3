package parallel

// A List collects what loops find, and keeps its memory from one to the next.
type List[T any] struct {
	Items []T

	byWorker []padded[T]
	byTask   [][]T
}

type padded[T any] struct {
	items []T
	_     [104]byte // keeps two workers off one cache line
}

// Reset empties the list, and returns it.
func (l *List[T]) Reset() *List[T] {
	l.Items = l.Items[:0]
	return l
}

// Gather calls the body on parts that together are the items. The body appends what
// it finds. Gather adds all that to the list, in the order of the parts, and returns it.
func Gather[E, T, U any](p *Pool, cost Cost, items []T, env E, body func(env E, part []T, found []U) []U, list *List[U]) []U {
	before := len(list.Items)
	if p.Forks(cost, len(items)) {
		forkGather(p, cost, items, env, body, list)
	} else if len(items) > 0 {
		p.Charge(len(items))
		list.Items = body(env, items, list.Items)
	}
	return list.Items[before:]
}

func forkGather[E, T, U any](p *Pool, cost Cost, items []T, env E, body func(E, []T, []U) []U, l *List[U]) {
	size := p.taskSize(cost, len(items))
	tasks := (len(items) + size - 1) / size
	l.byWorker, l.byTask, p.sizes = Resize(l.byWorker, p.workers), Resize(l.byTask, tasks), Resize(p.sizes, tasks)
	for worker := range l.byWorker {
		l.byWorker[worker].items = l.byWorker[worker].items[:0]
	}
	p.Split(len(items), size, func(worker, task, start, end int) {
		own := &l.byWorker[worker].items
		before := len(*own)
		*own = body(env, items[start:end], *own)
		l.byTask[task], p.sizes[task] = (*own)[before:], len(*own)-before
	})
	before, total := len(l.Items), p.PrefixSums(p.sizes)
	if total == 0 {
		return
	}
	if old := l.Items; before+total > cap(old) {
		l.Items = copyInto(p, Resize(old, before+total), old)
	}
	l.Items = l.Items[:before+total]
	p.Split(tasks, max(1, min(p.grains[Cheap]/4, p.grains[Free]/(total/tasks+1))), func(_, _, start, end int) {
		for task := start; task < end; task++ {
			copy(l.Items[before+p.sizes[task]:], l.byTask[task])
			l.byTask[task] = nil
		}
	})
}
