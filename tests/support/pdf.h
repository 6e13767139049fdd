// Small PDF files, written out in full. /F is Helvetica, /B its bold, /T Times and /C Courier.
#pragma once

#include <string>
#include <vector>

#include "common/geometry.h"

namespace qrlabel::test {

struct PdfPage {
  std::string content;
  Size size{288, 144};
  std::string entries = {};  ///< More for the page's dictionary.
};

struct Pdf {
  std::vector<PdfPage> pages;
  std::string producer = {};
  std::vector<std::string> objects = {};  ///< Numbered from first_object.
  std::string resources = {};
  std::string catalog = {};
  std::string fonts = {};  ///< More for the dictionary of fonts.

  static constexpr int first_object = 5;

  [[nodiscard]] std::string bytes() const;
};

std::string pdf_stream(const std::string& dictionary, const std::string& data);

/// One page of 4x2 in.
std::string pdf(const std::string& content, const std::string& producer = "");

/// In points from the bottom left, as PDF counts.
std::string text_at(double x, double y, const std::string& text, double size = 8,
                    const std::string& font = "F");

/// Lines 10 pt apart, from near the top left of a 4x2 in page.
std::string lines_of_text(const std::vector<std::string>& lines, double x = 10);

/// One page of 4x2 in, filled by an XObject that lies on the unit square.
std::string pdf_with_xobject(const std::string& dictionary, const std::string& data);

/// For "/X Do": forms that each call the next ten times. Twelve deep, they never end.
void add_nested_forms(Pdf& document, int depth, const std::string& innermost = "");

/// A grey picture, a byte to a pixel, on the unit square.
std::string inline_image(int width, int height, const std::string& pixels);

}  // namespace qrlabel::test
