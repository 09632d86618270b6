package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// This file reads the parameters of messages.

// decode reads parameters, which must have the named members.
func decode[Params any](raw jsonrpc2.RawMessage, required ...string) (*Params, error) {
	invalid := func(err error) (*Params, error) {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid parameters: %v", err)
	}
	params := new(Params)
	if len(raw) == 0 {
		return invalid(errors.New("there are none"))
	}
	if err := protocol.Unmarshal(raw, params); err != nil {
		return invalid(err)
	}
	if len(required) == 0 {
		return params, nil
	}
	var members map[string]json.RawMessage
	if err := json.Unmarshal(raw, &members); err != nil {
		return invalid(err)
	}
	for _, name := range required {
		if value := members[name]; value == nil || string(value) == "null" {
			return invalid(fmt.Errorf("%q is missing", name))
		}
	}
	return params, nil
}

// member returns the value at a path of names in an object. What is absent, or of
// another type, is zero, so that a client's quirk in one place spoils no other.
func member[T any](raw []byte, path ...string) (value T) {
	for _, name := range path {
		var members map[string]json.RawMessage
		_ = json.Unmarshal(raw, &members)
		raw = members[name]
	}
	_ = json.Unmarshal(raw, &value)
	return value
}

// idIn returns the "id" of an object, or the null ID if it has no valid one.
func idIn(object []byte) jsonrpc2.ID {
	var params protocol.CancelParams
	if protocol.Unmarshal(object, &params) == nil {
		switch id := params.ID.(type) {
		case protocol.Integer:
			return jsonrpc2.NewNumberID(int64(id))
		case protocol.String:
			return jsonrpc2.NewStringID(string(id))
		}
	}
	return jsonrpc2.ID{}
}

// versionIn returns the version of a notification's document, or another if it gives none.
func versionIn(raw jsonrpc2.RawMessage, otherwise int32) int32 {
	version, err := member[json.Number](raw, "textDocument", "version").Float64()
	if err != nil {
		return otherwise
	}
	return int32(min(max(version, math.MinInt32), math.MaxInt32))
}
