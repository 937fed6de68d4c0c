package main

func sum(values []int) (total int) {
	for _, value := range values {
		total += value // a line's end is a semicolon
	}
	return
}
