package seq

// A bag holds ranks in no order, so that any can be removed in O(1) time.
type bag []rank

func (b *bag) add(v rank) (position uint32) {
	position = uint32(len(*b))
	*b = append(*b, v)
	return position
}

// remove fills the position with the bag's last rank, and returns that.
func (b *bag) remove(position uint32) (moved rank) {
	last := len(*b) - 1
	moved = (*b)[last]
	(*b)[position] = moved
	*b = (*b)[:last]
	return moved
}
