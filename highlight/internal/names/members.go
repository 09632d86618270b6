package names

// This file finds the members of a name. It follows only what the text declares:
// the scopes that a name is given to, a variable's stated type, and superclasses.

import (
	"cmp"
	"slices"
)

// maxOpened bounds the scopes that one scope sees beside itself.
const maxOpened = 256

// withOpened returns scopes, then those that they open, and so on.
func (r *Resolver) withOpened(scopes []place) []place {
	scopes = slices.Clip(scopes)
	var opened []place // symbols; each block of a namespace opens the same one
	for i, limit := 0, len(scopes)+maxOpened; i < len(scopes); i++ {
		for _, opener := range r.openers[scopes[i]] {
			symbol := r.symbol(opener)
			if len(scopes) == limit || slices.Contains(opened, symbol) {
				continue
			}
			opened = append(opened, symbol)
			for _, body := range r.bodiesOf(symbol) {
				if len(scopes) < limit && !slices.Contains(scopes, body) {
					scopes = append(scopes, body)
				}
			}
		}
	}
	return scopes
}

// holders returns the scopes that a member is known to belong to.
func (r *Resolver) holders(p place) []place {
	if r.ruleOf(p).in != "" {
		return []place{r.home(p)}
	}
	return r.bodiesOf(r.ownerSymbol(p))
}

// maxOwners bounds a row of members, as in a.b.c, that is followed to its start.
const maxOwners = 64

func (r *Resolver) ownerSymbol(p place) place {
	owner := r.ownerOf(p)
	if owner == nowhere || r.owners >= maxOwners {
		return nowhere
	}
	r.owners++
	defer func() { r.owners-- }()
	return r.symbol(owner)
}

// ownerOf returns the name that ends the @local.owner of a match in which p is the @local.owned, or nowhere.
func (r *Resolver) ownerOf(p place) place {
	if !r.hasOwners {
		return nowhere
	}
	for match, err := range r.query.Matches(r.ctx, r.root, r.mark(p).name(), r.counted) {
		r.err = cmp.Or(r.err, err)
		end, fits := 0, false
		for i := range match.Captures {
			c := &match.Captures[i]
			if role := r.list[r.indexOf(c)].role; role == ownerRole {
				end = c.Node.End()
			} else if role == ownedRole && c.Node.Start() == int(r.mark(p).start) {
				fits = true
			}
		}
		if owner := r.at(end - 1); fits && owner != nowhere && int(r.mark(owner).end) == end {
			return owner
		}
	}
	return nowhere
}

// bodiesOf returns the scopes that hold the members of a symbol, which may be nowhere.
func (r *Resolver) bodiesOf(symbol place) []place {
	bodies, ok := r.bodies[symbol]
	if ok || symbol == nowhere {
		return bodies
	}
	r.bodies[symbol] = nil // a type that is its own type ends here
	for _, p := range r.wordOf(symbol).namers {
		if r.symbol(p) == symbol {
			bodies = append(bodies, r.scopeOf(p))
		}
	}
	if ofType := r.bodiesOf(r.ownerSymbol(symbol)); bodies == nil {
		bodies = ofType // shared, since many variables have one type
	} else {
		bodies = append(bodies, ofType...)
	}
	r.bodies[symbol] = bodies
	return bodies
}

// isMember reports whether a member may mean a definition.
func (r *Resolver) isMember(d place) bool {
	return r.ruleOf(d).member || r.ruleOf(r.home(d)).member && r.ruleOf(d).kind != "parameter"
}

// fellows returns the scopes whose members are those of the same thing as a scope's, or that it inherits.
func (r *Resolver) fellows(scope place) []place {
	scopes := []place{scope}
	for p := range r.from(scope) {
		if scope == global || r.mark(p).start >= r.mark(scope).end {
			break
		}
		if r.ruleOf(p).namesScope && r.scopeOf(p) == scope {
			scopes = append(scopes, r.bodiesOf(r.symbol(p))...)
		}
	}
	return r.withOpened(scopes)
}
