package watch

import (
	"errors"

	"github.com/lfmis/lfmis/internal/files/updates"
	"github.com/lfmis/lfmis/internal/gate/liveoracle"
)

// ErrCheck is wrapped by the error for a batch that the oracle answers otherwise.
var ErrCheck = errors.New("check FAILED")

// tellChecker gives the oracle the rows themselves, so that their netting is checked too.
func (w *Watcher) tellChecker(rows []row) {
	if w.checker == nil {
		return
	}
	for _, r := range rows {
		r.playOn(w.checker.Graph)
	}
}

func (r row) playOn(model liveoracle.Graph) {
	switch r.op {
	case updates.Remove:
		model.Remove(r.u)
	case updates.Delete:
		model.Delete(r.u, r.v)
	case updates.Add, updates.Insert:
		model.Insert(r.u, r.v)
	}
}
