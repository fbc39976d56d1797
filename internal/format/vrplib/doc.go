// Package vrplib reads the benchmark files of vehicle routing, which are VRPLIB, Solomon's, Li and
// Lim's, LKH-3's TSPTW and TSPLIB's SOP, and reads and writes their solutions.
//
// Each reader fills a benchmark, which then becomes a problem in one way for all of them. A
// node's place is its index from 0.
package vrplib
