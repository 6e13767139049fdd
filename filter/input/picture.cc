#include "input/picture.h"

#include "common/error.h"
#include "input/mupdf/dot_device.h"
#include "input/mupdf/stream.h"
#include "input/raster_reader.h"
#include "layout/page_fit.h"

namespace qrlabel {
namespace {

class PicturePage : public Page {
 public:
  PicturePage(Mupdf& mupdf, Owned<fz_image> image, Size size, Kind kind)
      : mupdf_(mupdf), image_(std::move(image)), size_(size), kind_(kind) {}

  [[nodiscard]] Kind kind() const override { return kind_; }
  Size size() override { return size_; }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    const Transform upright = to_transform(mupdf_.call(fz_image_orientation_matrix, image_.get()));
    const Transform onto = upright.then(Transform::scale(size_.width, size_.height)).then(to_dots);
    DotDevice device(mupdf_, image, clip);
    mupdf_.call(fz_fill_image, device.get(), image_.get(), to_matrix(onto), 1.0F,
                fz_default_color_params);
    device.finish();
  }

 private:
  Mupdf& mupdf_;
  Owned<fz_image> image_;
  Size size_;
  Kind kind_;
};

/// MuPDF decodes all of a PNG to learn its size, so look first.
void check_png_header(const File& job) {
  const std::string header = job.read(0, 24);
  const auto number = [&](std::size_t at) {
    std::int64_t value = 0;
    for (const char byte : header.substr(at, 4)) {
      value = value << 8 | static_cast<unsigned char>(byte);
    }
    return value;
  };
  if (header.size() == 24 && header.starts_with("\x89PNG")) {
    require_image_within_limit(number(16), number(20));
  }
}

/// The JPEG decoder paints whatever is missing grey. Its data never holds FF D9, the end marker.
void check_jpeg_is_whole(std::string_view bytes) {
  const std::size_t scan = bytes.rfind("\xFF\xDA");
  if (bytes.starts_with("\xFF\xD8") && bytes.find("\xFF\xD9", scan) == std::string_view::npos &&
      bytes.find("ftyp") == std::string_view::npos) {  // Phones append a video.
    throw JobError("the picture is cut short; save or download it again");
  }
}

class PictureDocument : public Document {
 public:
  PictureDocument(const File& job, const Settings& settings, Mupdf& mupdf) {
    check_png_header(job);
    const Owned<fz_stream> stream = open_stream(mupdf, job);
    const Owned<fz_buffer> bytes =
        mupdf.own(mupdf.call(fz_read_all, stream.get(), static_cast<std::size_t>(job.size())),
                  fz_drop_buffer);
    check_jpeg_is_whole({reinterpret_cast<const char*>(bytes->data), bytes->len});
    Owned<fz_image> image =
        mupdf.own(mupdf.call(fz_new_image_from_buffer, bytes.get()), fz_drop_image);
    require_image_within_limit(image->w, image->h);

    int x_dpi = 0;
    int y_dpi = 0;
    fz_image_resolution(image.get(), &x_dpi, &y_dpi);
    description_ =
        fmt::format("a picture of {}x{} pixels at {}x{} dpi", image->w, image->h, x_dpi, y_dpi);
    const int orientation = mupdf.call(fz_image_orientation, image.get());
    const int turns = orientation != 0 && orientation % 2 == 0 ? 1 : 0;
    const auto size_at = [&](int x, int y) {
      return Size{to_points(Dots{image->w}, x).value, to_points(Dots{image->h}, y).value}.turned(
          turns);
    };
    // A picture made for this printer, by its resolution or by its size, lands dot for dot.
    const int dpi = settings.printer.resolution.x;
    const bool native =
        (x_dpi == dpi && y_dpi == dpi) || matches_label(size_at(dpi, dpi), settings.media);
    const Size size = native ? size_at(dpi, dpi) : size_at(x_dpi, y_dpi);
    const bool meant = native || matches_label(size, settings.media);
    page_ = std::make_unique<PicturePage>(mupdf, std::move(image), size,
                                          meant ? Page::Kind::Document : Page::Kind::Picture);
  }

  std::unique_ptr<Page> next_page() override { return std::move(page_); }
  [[nodiscard]] std::string description() const override { return description_; }
  [[nodiscard]] std::optional<int> page_count() const override { return 1; }

 private:
  std::unique_ptr<Page> page_;
  std::string description_;
};

class RasterDocument : public Document {
 public:
  RasterDocument(const File& job, Mupdf& mupdf) : reader_(job), mupdf_(mupdf) {}

  std::unique_ptr<Page> next_page() override {
    const std::optional<RasterReader::Header> header = reader_.next_page();
    if (!header) {
      return nullptr;
    }
    require_image_within_limit(header->width, header->height);
    const auto width = static_cast<int>(header->width);
    const auto height = static_cast<int>(header->height);
    const Owned<fz_pixmap> pixels = mupdf_.own(
        mupdf_.call(fz_new_pixmap, fz_device_gray(mupdf_.context()), width, height, nullptr, 0),
        fz_drop_pixmap);
    for (int y = 0; y < height; ++y) {
      reader_.read_grey_row({pixels->samples + y * pixels->stride, header->width});
    }
    const Size size{to_points(Dots{width}, header->resolution.x).value,
                    to_points(Dots{height}, header->resolution.y).value};
    return std::make_unique<PicturePage>(
        mupdf_,
        mupdf_.own(mupdf_.call(fz_new_image_from_pixmap, pixels.get(), nullptr), fz_drop_image),
        size, Page::Kind::Prepared);
  }

  [[nodiscard]] std::string description() const override {
    return "raster, in which markup is already dots";
  }
  [[nodiscard]] std::optional<int> page_count() const override { return std::nullopt; }

 private:
  RasterReader reader_;
  Mupdf& mupdf_;
};

}  // namespace

std::unique_ptr<Document> open_picture(const File& job, const Settings& settings, Mupdf& mupdf) {
  return std::make_unique<PictureDocument>(job, settings, mupdf);
}

std::unique_ptr<Document> open_raster(const File& job, Mupdf& mupdf) {
  return std::make_unique<RasterDocument>(job, mupdf);
}

}  // namespace qrlabel
