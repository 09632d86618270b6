package importer

// This file finds what can match the empty text. In tree-sitter an empty token
// is a step like any other. Here it is none, so where it would let a rule derive
// itself with no progress, it must not be empty.

import "slices"

// mayBeEmpty reports whether r, as it is written, can match the empty text.
func (c *converter) mayBeEmpty(r *rule) bool {
	switch {
	case r.isToken():
		return c.token(r).nullable || c.token(r).atEnd
	case r.form == symbol:
		return c.lookup(r.text).nullable
	case r.form == choice:
		return slices.ContainsFunc(r.subs, c.isNullable)
	}
	return !slices.ContainsFunc(r.subs, func(sub *rule) bool { return !c.isNullable(sub) })
}

func (c *converter) isNullable(r *rule) bool { return !c.solid[r] && c.mayBeEmpty(r) }

// isEmptyAnywhere reports whether r can match the empty text, and not only at the end.
func (c *converter) isEmptyAnywhere(r *rule, open map[*rule]bool) bool {
	c.steps++
	if open[r] || c.steps > maxSteps || !c.mayBeEmpty(r) {
		return false
	}
	open[r] = true
	defer delete(open, r)
	switch {
	case r.isToken():
		return c.token(r).nullable
	case r.form == symbol:
		return c.isEmptyAnywhere(c.lookup(r.text).body, open)
	case r.form == choice:
		return slices.ContainsFunc(r.subs, func(sub *rule) bool { return c.isEmptyAnywhere(sub, open) })
	}
	return !slices.ContainsFunc(r.subs, func(sub *rule) bool { return !c.isEmptyAnywhere(sub, open) })
}

// isOptional reports whether r can be left out, with no token at all.
func (r *rule) isOptional() bool {
	if r.form == choice {
		return slices.ContainsFunc(r.subs, (*rule).isOptional)
	}
	return !r.isToken() && r.form != symbol && !slices.ContainsFunc(r.subs, func(sub *rule) bool { return !sub.isOptional() })
}

func (c *converter) findNullable() {
	for _, d := range c.order {
		d.nullable = false
	}
	for changed := true; changed; {
		changed = false
		for _, d := range slices.Backward(c.order) {
			within(d.name, func() {
				if !d.nullable && !d.solid && d.body != nil && c.isNullable(d.body) {
					d.nullable, changed = true, true
				}
			})
		}
	}
}

// wholeParts returns the parts of r that can match all of its text.
func (c *converter) wholeParts(r *rule) []*rule {
	switch {
	case r == nil || r.isToken():
		return nil
	case r.form == symbol:
		return []*rule{c.lookup(r.text).body}
	case r.form != sequence:
		return r.subs
	}
	switch solid := slices.DeleteFunc(slices.Clone(r.subs), c.isNullable); len(solid) {
	case 0:
		return r.subs
	case 1:
		return solid
	}
	return nil
}

// derives reports whether a rule can match just what another does.
func (c *converter) derives(r, other *rule, seen map[*rule]bool) bool {
	if r == nil || seen[r] {
		return false
	}
	seen[r] = true
	return r == other || slices.ContainsFunc(c.wholeParts(r), func(part *rule) bool { return c.derives(part, other, seen) })
}

// breakCycles makes a part solid in each sequence that could derive itself beside empty tokens.
func (c *converter) breakCycles() {
	for _, d := range c.order {
		within(d.name, func() {
			d.body.walk(func(r *rule) {
				if r.form != sequence {
					return
				}
				for _, part := range c.wholeParts(r) {
					i := slices.IndexFunc(r.subs, func(sub *rule) bool { return sub != part && !sub.isOptional() })
					if i >= 0 && c.derives(part, r, map[*rule]bool{}) {
						c.solid[r.subs[i]] = true
					}
				}
			})
		})
	}
	c.findNullable()
}

// raiseRequired raises the precedence of each empty token that never has an alternative. To tree-sitter
// it is the only acceptable token there. Here, where it is optional, those after it are acceptable too.
func (c *converter) raiseRequired() {
	contested, seen := map[*token]bool{}, map[*rule]bool{}
	var visit func(r *rule, required bool)
	visit = func(r *rule, required bool) {
		switch {
		case r == nil:
		case r.isToken():
			contested[c.token(r)] = contested[c.token(r)] || !required
		case r.form == symbol && !required && !seen[c.lookup(r.text).body]:
			seen[c.lookup(r.text).body] = true
			visit(c.lookup(r.text).body, false)
		default:
			for i, sub := range r.subs {
				follows := r.form == sequence && i > 0 && !r.subs[i-1].isOptional()
				visit(sub, follows || required && (r.form == wrapper || r.form == sequence && i == 0))
			}
		}
	}
	for _, d := range c.order {
		within(d.name, func() { visit(d.body, d != c.order[0] && !d.solid) })
	}
	for t, contested := range contested {
		if t.nullable && t.solid != nil && !contested {
			t.precedence++
			t.dress()
		}
	}
}
