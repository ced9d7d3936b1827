package compare

// entry is one item of a list, in a form in which any two lists are compared.
type entry struct {
	// key is equal for the same item in both drawings.
	key, name string
	// summary is shown where the whole item comes or goes.
	summary string
	effect  Effect
	fields  []field
}

// field has the same meaning in two entries when its value is equal; text is how the user wrote it.
type field struct {
	name, text, value string
	effect            Effect
}

func exact(name, text string, effect Effect) field { return field{name, text, text, effect} }
func folded(name, text string) field               { return field{name, text, fold(text), Meaning} }
func valued(name, text string) field               { return field{name, text, literal(text), Meaning} }

// match pairs items of equal keys, repeated keys in their order. The later list's items come first.
func match[T any, K comparable](before, after []T, key func(T) K) []Pair {
	waiting := map[K][]int{}
	for i, item := range before {
		waiting[key(item)] = append(waiting[key(item)], i)
	}
	pairs, taken := make([]Pair, len(after)), make([]bool, len(before))
	for i, item := range after {
		pairs[i] = Pair{None, i}
		if same := waiting[key(item)]; len(same) > 0 {
			pairs[i].Before, taken[same[0]], waiting[key(item)] = same[0], true, same[1:]
		}
	}
	for i := range before {
		if !taken[i] {
			pairs = append(pairs, Pair{i, None})
		}
	}
	return pairs
}

// compareEntries reports each change as a copy of at, which gives the subject and the place.
func (c *comparer) compareEntries(at Change, before, after []entry) []Pair {
	pairs := match(before, after, func(e entry) string { return e.key })
	for _, pair := range pairs {
		change := at
		switch {
		case pair.Before == None:
			e := after[pair.After]
			change.Kind, change.Effect, change.Name, change.After = Added, e.effect, e.name, e.summary
			c.add(change)
		case pair.After == None:
			e := before[pair.Before]
			change.Kind, change.Effect, change.Name, change.Before = Removed, e.effect, e.name, e.summary
			c.add(change)
		default:
			change.Name = after[pair.After].name
			c.compareFields(change, before[pair.Before].fields, after[pair.After].fields)
		}
	}
	return pairs
}

// compareOrdered is compareEntries for a list whose order stands in the code.
func (c *comparer) compareOrdered(at Change, before, after []entry) {
	for _, pair := range displaced(c.compareEntries(at, before, after), nil) {
		at.Name = after[pair.After].name
		c.addReordered(at, pair)
	}
}

func (c *comparer) compareFields(change Change, before, after []field) {
	for i, now := range after {
		if was := before[i]; was.value != now.value {
			change.Kind, change.Effect, change.Field, change.Before, change.After = Changed, now.effect, now.name, was.text, now.text
			c.add(change)
		}
	}
}

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
