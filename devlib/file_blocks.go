package devlib

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"baylogic/internal/libraryfile"
)

const (
	maxRepeats   = 256
	maxInstances = 1 << 16
)

func (r *fileReader) readBlocks(entries []libraryfile.BlockEntry) {
	for i, entry := range entries {
		path := fmt.Sprintf("blocks[%d]", i)
		block := r.readBlock(path, entry)
		r.require(r.library.blocks[block.Name] == nil, path+".name", "block %s is declared twice", block.Name)
		r.library.blocks[block.Name] = block
		r.library.Blocks = append(r.library.Blocks, block)
	}
}

func (r *fileReader) readBlock(path string, entry libraryfile.BlockEntry) *Block {
	block := &Block{
		Name: strings.ToUpper(entry.Name), Group: entry.Group, Summary: strings.TrimSpace(entry.Summary),
		Instances: entry.Instances, ScalesTime: entry.ScalesTime,
		Time: r.duration(path+".time", entry.Time), Memory: entry.Memory,
		Inputs:     r.readPins(path+".inputs", entry.Inputs),
		Outputs:    r.readPins(path+".outputs", entry.Outputs),
		Parameters: r.readPins(path+".parameters", entry.Parameters),
	}
	name := block.Name
	r.require(identifier.MatchString(name), path+".name", "block %q: a name is a letter, then letters, digits and underscores", entry.Name)
	r.require(block.Time > 0, path+".time", "block %s needs its time", name)
	r.require(block.Memory > 0, path+".memory", "block %s needs its memory", name)
	r.require(block.Instances >= 0 && block.Instances <= maxInstances, path+".instances", "block %s: instances must be %d to %d", name, 0, maxInstances)
	if !r.require(len(block.Inputs) > 0, path+".inputs", "block %s needs an input", name) ||
		!r.require(len(block.Outputs) > 0, path+".outputs", "block %s needs an output", name) {
		return block
	}
	if block.Instances == 0 {
		r.require(len(block.Outputs) == 1 && len(block.Parameters) == 0, path+".instances", "function %s must have one output and no parameters, or be given instances", name)
	}
	r.require(!slices.ContainsFunc(block.Parameters, Pin.Generic), path+".parameters", "block %s: a parameter has one type", name)
	r.require(!slices.ContainsFunc(block.Outputs, Pin.Generic) || block.Instances == 0 && slices.ContainsFunc(block.Inputs, Pin.Generic),
		path+".outputs", "block %s: only a function with a generic input can have a generic output", name)
	block.allInputs = block.Inputs
	if repeat := entry.Repeat; repeat != nil && r.require(block.Instances == 0 && repeat.Min > 0 && repeat.Min <= repeat.Max && repeat.Max <= maxRepeats,
		path+".repeat", "block %s: only a function's last input repeats, 1 to %d times", name, maxRepeats) {
		block.repeatLastInput(repeat.Min, repeat.Max, repeat.First)
	}
	r.checkPinNames(path, block)
	return block
}

func (r *fileReader) checkPinNames(path string, block *Block) {
	seen := map[string]bool{}
	check := func(list string, pins []Pin, declared int) {
		for i, pin := range pins {
			at := fmt.Sprintf("%s.%s[%d].name", path, list, min(i, declared-1))
			r.require(!seen[strings.ToUpper(pin.Name)], at, "block %s has two pins named %s", block.Name, pin.Name)
			seen[strings.ToUpper(pin.Name)] = true
		}
	}
	check("inputs", block.allInputs, len(block.Inputs))
	check("outputs", block.Outputs, len(block.Outputs))
	check("parameters", block.Parameters, len(block.Parameters))
}

func (b *Block) repeatLastInput(least, most, first int) {
	b.MinInputs, b.MaxInputs, b.FirstInput = least, most, first
	last := len(b.Inputs) - 1
	b.allInputs = slices.Clone(b.Inputs[:last])
	for i := range most {
		pin := b.Inputs[last]
		pin.Name += strconv.Itoa(first + i)
		b.allInputs = append(b.allInputs, pin)
	}
}

func (r *fileReader) readPins(listPath string, entries []libraryfile.PinEntry) []Pin {
	pins := make([]Pin, len(entries))
	for i, entry := range entries {
		path := fmt.Sprintf("%s[%d]", listPath, i)
		pin := Pin{Name: entry.Name, Summary: entry.Summary, Unit: entry.Unit, Choices: entry.Choices}
		r.require(identifier.MatchString(pin.Name), path+".name", "pin %q: a name is a letter, then letters, digits and underscores", pin.Name)
		if len(pin.Choices) > 0 {
			r.require(entry.Type == "" && strings.HasSuffix(listPath, "parameters"), path+".choices", "pin %s: choices are for a parameter, in place of its type", pin.Name)
			pin.Types = []Type{Int}
		} else {
			for name := range strings.SplitSeq(entry.Type, "|") {
				pin.Types = append(pin.Types, r.valueType(path+".type", name))
			}
		}
		if entry.Default != "" {
			value, err := pin.Parse(entry.Default)
			r.require(err == nil, path+".default", "the default of %s: %v", pin.Name, err)
			pin.Default = &value
		}
		pins[i] = pin
	}
	return pins
}
