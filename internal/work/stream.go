package work

import "io"

// Stream writes n pieces of text in order. Workers make them a few at a time,
// each by appending to an empty buffer.
func (r *Run) Stream(w io.Writer, n int, piece func(buffer []byte, i int) []byte) error {
	buffers := make([][]byte, min(n, 64))
	for from, bytes := 0, 0; from < n; from += len(buffers) {
		const bytesForAWorker = 1 << 14
		count := min(len(buffers), n-from)
		if err := r.Each(bytes/bytesForAWorker, count, func(_, i int) error {
			buffers[i] = piece(buffers[i][:0], from+i)
			return nil
		}); err != nil {
			return err
		}
		bytes = 0
		for _, buffer := range buffers[:count] {
			if _, err := w.Write(buffer); err != nil {
				return err
			}
			bytes += len(buffer)
		}
	}
	return nil
}
