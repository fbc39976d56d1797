// Package atomicfile writes files all or nothing.
package atomicfile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write makes the output of write the content of path. If it fails, a file that
// was there stays as it was.
func Write(path string, write func(io.Writer) error) error {
	return about(path, writeAndRename(path, write))
}

// Check returns an error if Write could not begin: path is a folder or lies in none, or
// the file or its folder is read-only. It tries, since permission bits do not tell all,
// and leaves nothing behind.
func Check(path string) error { return about(path, try(path)) }

func try(path string) error {
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil // opening a pipe could block, and closing it would end its reader
	default:
		f, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		if err := f.Close(); err != nil {
			return err
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	temp, err := createBeside(path)
	if err != nil {
		return err
	}
	return errors.Join(temp.Close(), os.Remove(temp.Name()))
}

// createBeside creates a temporary file in the folder of path. os.CreateTemp would make
// it private, whatever the umask.
func createBeside(path string) (*os.File, error) {
	folder := filepath.Dir(path)
	temp, err := os.OpenFile(filepath.Join(folder, fmt.Sprintf(".tsp-%x", rand.Uint64())), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		if _, missing := os.Stat(folder); missing == nil {
			err = fmt.Errorf("no file can be made in the folder %s: %w", folder, errors.Unwrap(err))
		}
	}
	return temp, err
}

// about names path in an error, in place of any temporary file's name, which
// would mean nothing to the caller.
func about(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("writing %s: %w", path, err)
}

func writeAndRename(path string, write func(io.Writer) error) error {
	// Opening the old file honours its write protection, which a rename would not.
	var old fs.FileInfo
	if f, err := os.OpenFile(path, os.O_WRONLY, 0); err == nil {
		if old, err = f.Stat(); err == nil && !old.Mode().IsRegular() {
			err = write(f) // a pipe or a device cannot be replaced
		}
		if err = errors.Join(err, f.Close()); err != nil || !old.Mode().IsRegular() {
			return err
		}
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}

	temp, err := createBeside(path)
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	defer temp.Close()
	if old != nil {
		if err := temp.Chmod(old.Mode().Perm()); err != nil {
			return err
		}
	}
	if err := write(temp); err != nil {
		return err
	}
	if err := errors.Join(temp.Sync(), temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
