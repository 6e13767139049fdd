#include "support/pdf.h"

#include <fmt/core.h>

#include <boost/algorithm/hex.hpp>

#include "support/files.h"

namespace qrlabel::test {

std::string pdf_stream(const std::string& dictionary, const std::string& data) {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", dictionary, data.size(), data);
}

std::string Pdf::bytes() const {
  std::string all_fonts = fonts;
  for (const char* font : {"F<</BaseFont/Helvetica", "B<</BaseFont/Helvetica-Bold",
                           "T<</BaseFont/Times-Roman", "C<</BaseFont/Courier"}) {
    all_fonts += fmt::format("/{}/Type/Font/Subtype/Type1/Encoding/WinAnsiEncoding>>", font);
  }
  std::vector<std::string> all{"<</Type/Catalog/Pages 2 0 R" + catalog + ">>", "",
                               "<</Font<<" + all_fonts + ">>" + resources + ">>",
                               "<</Producer(" + producer + ")>>"};
  all.insert(all.end(), objects.begin(), objects.end());
  std::string kids;
  for (const PdfPage& page : pages) {
    all.push_back(pdf_stream("", page.content));
    all.push_back(fmt::format(
        "<</Type/Page/Parent 2 0 R/MediaBox[0 0 {} {}]/Resources 3 0 R/Contents {} 0 R{}>>",
        page.size.width, page.size.height, all.size(), page.entries));
    kids += fmt::format("{} 0 R ", all.size());
  }
  all[1] = fmt::format("<</Type/Pages/Count {}/Kids[{}]>>", pages.size(), kids);

  std::string file = "%PDF-1.7\n";
  std::string table = fmt::format("xref\n0 {}\n0000000000 65535 f \n", all.size() + 1);
  for (std::size_t i = 0; i < all.size(); ++i) {
    table += fmt::format("{:010} 00000 n \n", file.size());
    file += fmt::format("{} 0 obj\n{}\nendobj\n", i + 1, all[i]);
  }
  return file + table +
         fmt::format("trailer\n<</Size {}/Root 1 0 R/Info 4 0 R>>\nstartxref\n{}\n%%EOF\n",
                     all.size() + 1, file.size());
}

std::string pdf(const std::string& content, const std::string& producer) {
  return Pdf{{{content}}, producer}.bytes();
}

std::string text_at(double x, double y, const std::string& text, double size,
                    const std::string& font) {
  return fmt::format("BT /{} {} Tf {:.3f} {:.3f} Td <{}> Tj ET\n", font, size, x, y,
                     boost::algorithm::hex(text));
}

std::string lines_of_text(const std::vector<std::string>& lines, double x) {
  std::string content;
  double y = 136;
  for (const std::string& line : lines) {
    content += text_at(x, y -= 10, line);
  }
  return content;
}

std::string pdf_with_xobject(const std::string& dictionary, const std::string& data) {
  Pdf document{{{"288 0 0 144 0 0 cm /X Do"}}};
  document.objects = {pdf_stream(dictionary, data)};
  document.resources = "/XObject<</X 5 0 R>>";
  return document.bytes();
}

void add_nested_forms(Pdf& document, int depth, const std::string& innermost) {
  for (int i = 0; i <= depth; ++i) {
    document.objects.push_back(pdf_stream(
        fmt::format("/Subtype/Form/BBox[0 0 288 144]/Resources<</XObject<</X {} 0 R>>>>", 6 + i),
        i < depth ? repeated("/X Do ", 10) : innermost));
  }
  document.resources = "/XObject<</X 5 0 R>>";
}

std::string inline_image(int width, int height, const std::string& pixels) {
  return fmt::format("BI /W {} /H {} /BPC 8 /CS /G /F /AHx ID {}> EI\n", width, height,
                     boost::algorithm::hex(pixels));
}

}  // namespace qrlabel::test
