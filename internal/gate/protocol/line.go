package protocol

import (
	"encoding/json"
	"slices"
	"strconv"

	"github.com/lfmis/lfmis/internal/gate/casefile"
)

// Lines hold millions of numbers, which encoding/json would write by reflection and then
// read again. So the lists are written here, and only the rest by that package.

// Line returns the request as a line of JSON.
func (r Request) Line() []byte {
	var o object
	o.value("op", r.Op)
	if r.Version != 0 {
		o.value("version", r.Version)
	}
	o.vertices("order", r.Order)
	o.edges("edges", r.Edges)
	o.edges("insert", r.Insert)
	o.edges("delete", r.Delete)
	if r.Stages {
		o.value("stages", true)
	}
	if r.Deltas {
		o.value("deltas", true)
	}
	return o.line()
}

// Line returns the reply as a line of JSON.
func (r Reply) Line() []byte {
	var o object
	if r.Error != nil {
		o.value("error", r.Error)
	}
	o.vertices("members", r.Members)
	o.vertices("eliminators", r.Eliminators)
	o.vertices("joined", r.Joined)
	o.vertices("left", r.Left)
	if r.Work != nil {
		o.value("work", r.Work)
	}
	if r.Stages != nil {
		o.value("stages", r.Stages)
	}
	return o.line()
}

// An object is a JSON object in the making. It leaves out nil lists.
type object struct{ text []byte }

func (o *object) key(name string) {
	if o.text == nil {
		o.text = append(o.text, '{')
	} else {
		o.text = append(o.text, ',')
	}
	o.text = append(o.text, `"`+name+`":`...)
}

func (o *object) value(name string, value any) {
	text, _ := json.Marshal(value) // no message holds anything that JSON cannot
	o.key(name)
	o.text = append(o.text, text...)
}

func (o *object) vertices(name string, list casefile.Vertices) {
	const bytesPerVertex = 7
	if list == nil {
		return
	}
	o.key(name)
	o.text = append(slices.Grow(o.text, bytesPerVertex*len(list)), '[')
	for i, v := range list {
		if i > 0 {
			o.text = append(o.text, ',')
		}
		o.text = strconv.AppendUint(o.text, uint64(v), 10)
	}
	o.text = append(o.text, ']')
}

func (o *object) edges(name string, list casefile.Edges) {
	if list != nil {
		text, _ := list.MarshalJSON() // it cannot fail
		o.key(name)
		o.text = append(o.text, text...)
	}
}

func (o *object) line() []byte { return append(o.text, "}\n"...) }
