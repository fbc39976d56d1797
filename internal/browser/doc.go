// Package browser has the tests that open the project's pages in Chromium. They skip unless it is on PATH.
// If SCREENSHOT_DIR names a folder, they leave their screenshots and printouts there.
package browser
