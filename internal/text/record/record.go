// Package record holds what the JSON methods of the library's values share.
// Package encoding/json would write a value with only unexported fields as {},
// and read that back as zero.
package record

import (
	"encoding/json"
	"errors"
	"fmt"
)

// Decode is the method UnmarshalJSON for a value that is built from a record of
// exported fields. It leaves the value alone for null, as is the convention, and
// for an error.
func Decode[T, Record any](into *T, data []byte, build func(Record) (*T, error)) error {
	var record *Record
	if err := json.Unmarshal(data, &record); err != nil || record == nil {
		return err
	}
	value, err := build(*record)
	if err == nil {
		*into = *value
	}
	return err
}

// Missing returns the error for a record that lacks a key.
func Missing(key string) error { return fmt.Errorf("the key %q is missing", key) }

// Refusal, embedded in a type, makes it an error to encode or decode it.
type Refusal struct{}

var errNoForm = fmt.Errorf("%w: this value has no JSON form, so save its parts or a basis", errors.ErrUnsupported)

// MarshalJSON returns an error that wraps [errors.ErrUnsupported].
func (Refusal) MarshalJSON() ([]byte, error) { return nil, errNoForm }

// UnmarshalJSON returns an error that wraps [errors.ErrUnsupported].
func (*Refusal) UnmarshalJSON([]byte) error { return errNoForm }
