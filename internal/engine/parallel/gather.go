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
	tasks := divideUp(len(items), size)
	l.byWorker = Resize(l.byWorker, p.workers)
	l.byTask = Resize(l.byTask, tasks)
	p.sizes = Resize(p.sizes, tasks)
	for worker := range l.byWorker {
		l.byWorker[worker].items = l.byWorker[worker].items[:0]
	}
	p.Split(len(items), size, func(worker, task, start, end int) {
		own := &l.byWorker[worker].items
		before := len(*own)
		*own = body(env, items[start:end], *own)
		l.byTask[task] = (*own)[before:]
		p.sizes[task] = len(*own) - before
	})
	before := len(l.Items)
	total := p.PrefixSums(p.sizes)
	if total == 0 {
		return
	}
	if before+total > cap(l.Items) {
		l.Items = copyInto(p, Resize(l.Items, before+total), l.Items)
	}
	l.Items = l.Items[:before+total]
	const stepsPerPart = 4 // of a cheap loop, however short the part
	meanPart := total/tasks + 1
	partsPerTask := max(1, min(p.grains[Cheap]/stepsPerPart, p.grains[Free]/meanPart))
	p.Split(tasks, partsPerTask, func(_, _, start, end int) {
		for task := start; task < end; task++ {
			copy(l.Items[before+p.sizes[task]:], l.byTask[task])
			l.byTask[task] = nil
		}
	})
}
