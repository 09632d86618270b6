// Package names works out which definition each name in a tree means, exactly and
// over the whole text. It runs one query, names.scm or else locals.scm, and reads
// the text. docs/names.md gives the meaning of its captures and properties.
//
// The captures are kept as marks (marks.go) in a table (table.go), which an edit only splices (index.go).
// A [Resolver] answers one question from them, and reads only the marks of the
// names that the question is about.
package names

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/coppice-parser/coppice/queries"
)

// A role is what a capture makes of its node. Where one node has several, its marks are in this order.
type role uint8

const (
	_ role = iota // any capture that has no meaning here

	// These are frames: they hold other marks.
	valueRole       // its pattern's definitions are not yet seen in it
	initializerRole // its parent's definitions are not yet seen in it
	outerRole       // it belongs to the scope around its own
	scopeRole

	// These are names. A node is at most one of them.
	definitionRole
	referenceRole
	memberRole
	externRole

	// These make no mark. They are read only when a question needs them.
	ownedRole // a member or a definition
	ownerRole // what that member belongs to; the type of that definition

	discardRole
)

var roles = map[string]role{
	"definition-value": valueRole, "initializer": initializerRole, "outer": outerRole, "scope": scopeRole,
	"definition": definitionRole, "reference": referenceRole, "member": memberRole, "extern": externRole,
	"owned": ownedRole, "owner": ownerRole, "_": discardRole,
}

func (r role) isFrame() bool { return valueRole <= r && r <= scopeRole }
func (r role) isName() bool  { return definitionRole <= r && r <= externRole }

// A setting is a property that may be on, off, or left to a default.
type setting uint8

const (
	unset setting = iota
	on
	off
)

// namespaces is a set of the namespaces of one query.
type namespaces uint64

const defaultNamespace namespaces = 1

// Two values of local.in that are no scope's name.
const (
	parentScope = "parent"
	globalScope = "global"
)

// A rule is the meaning of one capture in one pattern.
type rule struct {
	role    role
	pattern *queries.Pattern
	hoisted setting
	member  bool // a member may mean this name, or the definitions of this scope
	// Any member of the same spelling may implement this one, or those of this scope.
	abstract bool

	// Of a scope:
	labels  []string
	closed  bool // it sees no name from outside
	private bool // the scopes in it see only its parameters

	// Of a name:
	kind       string
	in         string
	spaces     namespaces
	within     *regexp.Regexp // finds the names in the node's text
	rename     string
	onlyMember bool // no reference means it
	shadows    bool
	assigns    bool
	forward    bool
	ignoreCase bool
	namesScope bool // the scope that it lies in holds members of what it means
	opens      bool // the scope that it lies in sees the members of what it means
}

// rules are the meanings of a query. The first is that of an outermost scope that no pattern captures.
type rules struct {
	query     *queries.Query
	captures  int
	list      []rule
	spaces    []string // by bit
	hasOwners bool
}

func newRules(q *queries.Query) (*rules, error) {
	captures := q.CaptureNames()
	rs := &rules{query: q, captures: len(captures), list: []rule{{role: scopeRole}}, spaces: []string{"default"}}
	for _, p := range q.Patterns() {
		for _, capture := range captures {
			r, err := rs.read(p, capture)
			if err != nil {
				return nil, &queries.Error{File: p.File, Line: p.Line, Column: 1, Message: err.Error()}
			}
			rs.list, rs.hasOwners = append(rs.list, r), rs.hasOwners || r.role == ownerRole
		}
	}
	return rs, nil
}

// indexOf returns the place in the list of a capture's rule.
func (rs *rules) indexOf(c *queries.Capture) int32 {
	return int32(1 + c.Pattern.Index*rs.captures + c.Index)
}

func (rs *rules) read(p *queries.Pattern, capture string) (r rule, err error) {
	name, kind, _ := strings.Cut(strings.TrimPrefix(capture, "local."), ".")
	r = rule{role: roles[name], pattern: p, kind: kind, spaces: defaultNamespace}
	for _, property := range p.Properties {
		if property.Capture == "" || property.Capture == capture {
			err = cmp.Or(err, rs.set(&r, strings.TrimPrefix(property.Key, "local."), property.Value))
		}
	}
	r.namesScope = r.namesScope || r.role == definitionRole && r.in == parentScope
	return r, err
}

func (rs *rules) set(r *rule, key, value string) (err error) {
	yes := value != "false"
	switch key {
	case "hoisted":
		r.hoisted = off
		if yes {
			r.hoisted = on
		}
	case "member":
		r.member, r.onlyMember = yes, value == "only"
	case "abstract":
		r.abstract = yes
	case "scope-name":
		r.labels = strings.Fields(value)
	case "scope-inherits":
		r.closed = !yes
	case "scope-private":
		r.private = yes
	case "in", "definition." + r.kind + ".scope":
		r.in = value
	case "namespace":
		r.spaces, err = rs.namespaces(value)
	case "name":
		r.within, err = regexp.Compile(value)
	case "rename":
		r.rename = value
	case "shadows":
		r.shadows = yes
	case "assigns":
		r.assigns = yes
	case "forward":
		r.forward = yes
	case "ignore-case":
		r.ignoreCase = yes
	case "names-scope":
		r.namesScope = yes
	case "opens":
		r.opens = yes
	}
	return err
}

const maxNamespaces = 64

func (rs *rules) namespaces(list string) (set namespaces, err error) {
	for name := range strings.FieldsSeq(list) {
		if !slices.Contains(rs.spaces, name) {
			rs.spaces = append(rs.spaces, name)
		}
		set |= 1 << slices.Index(rs.spaces, name)
	}
	if len(rs.spaces) > maxNamespaces {
		return 0, fmt.Errorf("a query may have at most %d namespaces", maxNamespaces)
	}
	return set, nil
}
