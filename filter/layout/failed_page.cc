#include "layout/failed_page.h"

#include "layout/page_fit.h"

namespace qrlabel {
namespace {

class FailedPage : public Page {
 public:
  FailedPage(std::string problem, Size size, int row)
      : problem_(std::move(problem)), size_(size), row_(row) {}

  [[nodiscard]] Kind kind() const override { return Kind::Prepared; }
  [[nodiscard]] int row() const override { return row_; }
  Size size() override { return size_; }
  void draw(const Transform& /*to_dots*/, const DotRect& /*clip*/, GreyImage& /*image*/) override {}

  std::vector<Request> requests() override {
    Request request;
    request.fail(problem_);
    request.lines = {rect_of(size_)};
    return {request};
  }

 private:
  std::string problem_;
  Size size_;
  int row_;
};

}  // namespace

std::unique_ptr<Page> failed_page(std::string cause_and_remedy, const Settings& settings, int row) {
  Size size = printable_size(settings);
  size.height = settings.media.continuous ? size.width : size.height;
  return std::make_unique<FailedPage>(std::move(cause_and_remedy), size, row);
}

}  // namespace qrlabel
