// Package examples holds no code. Its folders are grammars and programs to
// learn from, and its tests run them and the commands of the manual.
package examples
