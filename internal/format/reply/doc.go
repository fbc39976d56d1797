// Package reply reads the matrices in the replies of routing services.
package reply
