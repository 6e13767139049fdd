#include "input/picture/picture.h"

#include <array>

#include "common/error.h"
#include "input/mupdf/dot_device.h"
#include "input/picture/pnm.h"
#include "input/picture/tiff.h"
#include "input/raster_reader.h"
#include "layout/page_fit.h"

namespace qrlabel {
namespace {

struct Picture {
  Owned<fz_image> image;
  Transform upright;  ///< Turns or mirrors the unit square.
  Size size;
  Page::Kind kind;
};

class PicturePage : public Page {
 public:
  PicturePage(Mupdf& mupdf, Picture picture) : mupdf_(mupdf), picture_(std::move(picture)) {
    const auto [width, height] = picture_.size;
    artwork_ = {true,
                {rect_of(picture_.size)},
                true,
                std::sqrt(1.0 * picture_.image->w * picture_.image->h / width / height)};
  }

  [[nodiscard]] Kind kind() const override { return picture_.kind; }
  Size size() override { return picture_.size; }
  const Artwork& artwork() override { return artwork_; }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    const auto [width, height] = picture_.size;
    const Transform onto = picture_.upright.then(Transform::scale(width, height)).then(to_dots);
    DotDevice device(mupdf_, image, clip);
    mupdf_.call(fz_fill_image, device.get(), picture_.image.get(), to_matrix(onto), 1.0F,
                fz_default_color_params);
    device.finish();
  }

 private:
  Mupdf& mupdf_;
  Picture picture_;
  Artwork artwork_;
};

Transform upright_for(unsigned exif_orientation) {
  constexpr std::array<Transform, 8> transforms{{{1, 0, 0, 1, 0, 0},
                                                 {-1, 0, 0, 1, 1, 0},
                                                 {-1, 0, 0, -1, 1, 1},
                                                 {1, 0, 0, -1, 0, 1},
                                                 {0, 1, 1, 0, 0, 0},
                                                 {0, 1, -1, 0, 1, 0},
                                                 {0, -1, -1, 0, 1, 1},
                                                 {0, -1, 1, 0, 0, 1}}};
  return exif_orientation >= 1 && exif_orientation <= 8 ? transforms[exif_orientation - 1]
                                                        : Transform{};
}

Owned<fz_pixmap> new_pixels(Mupdf& mupdf, std::int64_t width, std::int64_t height, bool colour) {
  require_image_within_limit(width, height);
  fz_colorspace* space = colour ? fz_device_rgb(mupdf.context()) : fz_device_gray(mupdf.context());
  return mupdf.own(mupdf.call(fz_new_pixmap, space, static_cast<int>(width),
                              static_cast<int>(height), nullptr, 0),
                   fz_drop_pixmap);
}

std::span<std::uint8_t> row_of(fz_pixmap& pixels, int y) {
  return {pixels.samples + y * pixels.stride, static_cast<std::size_t>(pixels.w) * pixels.n};
}

Owned<fz_image> image_of(Mupdf& mupdf, const Owned<fz_pixmap>& pixels) {
  return mupdf.own(mupdf.call(fz_new_image_from_pixmap, pixels.get(), nullptr), fz_drop_image);
}

Resolution resolution_of(fz_image& image, const PictureHeader& header) {
  Resolution resolution;
  fz_image_resolution(&image, &resolution.x, &resolution.y);
  return header.resolution.value_or(resolution);
}

std::string read_whole(const File& job) {
  if (job.size() > limits::page_memory) {
    throw std::bad_alloc();
  }
  return job.read_all();
}

/// A file of one picture or more, each of which is a page.
class PictureDocument : public Document {
 public:
  PictureDocument(const Settings& settings, Mupdf& mupdf) : mupdf_(mupdf), settings_(settings) {}

  [[nodiscard]] std::optional<int> page_count() const override { return std::nullopt; }

 protected:
  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }

  std::unique_ptr<Page> page_of(Owned<fz_image> image, const PictureHeader& header) {
    const Resolution own = resolution_of(*image, header);
    const Transform upright =
        header.orientation ? upright_for(*header.orientation)
                           : to_transform(mupdf_.call(fz_image_orientation_matrix, image.get()));
    const auto size_at = [&](int x, int y) {
      return Size{to_points(Dots{image->w}, x).value, to_points(Dots{image->h}, y).value}.turned(
          upright.a == 0 ? 1 : 0);
    };
    // A picture made for this printer, by its resolution or by its size, lands dot for dot.
    const int dpi = settings_.printer.resolution.x;
    const bool native =
        (own.x == dpi && own.y == dpi) || matches_label(size_at(dpi, dpi), settings_.media);
    const Size size = native ? size_at(dpi, dpi) : size_at(own.x, own.y);
    const bool meant = native || matches_label(size, settings_.media);
    return std::make_unique<PicturePage>(
        mupdf_, Picture{std::move(image), upright, size,
                        meant ? Page::Kind::Document : Page::Kind::Picture});
  }

 private:
  Mupdf& mupdf_;
  const Settings& settings_;
};

/// PNG, JPEG, GIF or BMP, which MuPDF decodes.
class SinglePicture : public PictureDocument {
 public:
  SinglePicture(const File& job, PictureFormat format, const Settings& settings, Mupdf& mupdf)
      : PictureDocument(settings, mupdf), file_(read_whole(job)) {
    PictureHeader header;
    if (format == PictureFormat::Png) {
      header = png_header(file_);
    } else if (format == PictureFormat::Bmp) {
      header = bmp_header(file_);
      clear_unused_masks_of_bmp(file_);
    } else if (format == PictureFormat::Gif) {
      file_ = first_frame_of_gif(file_);
    } else {
      require_whole_jpeg(file_);
    }
    // MuPDF decodes all of a PNG to learn its size, so the header is asked first.
    require_image_within_limit(header.width, header.height);
    const Owned<fz_buffer> bytes =
        mupdf.own(mupdf.call(fz_new_buffer_from_shared_data,
                             reinterpret_cast<const unsigned char*>(file_.data()), file_.size()),
                  fz_drop_buffer);
    Owned<fz_image> image =
        mupdf.own(mupdf.call(fz_new_image_from_buffer, bytes.get()), fz_drop_image);
    require_image_within_limit(image->w, image->h);
    const Resolution dpi = resolution_of(*image, header);
    description_ =
        fmt::format("a picture of {}x{} pixels at {}x{} dpi", image->w, image->h, dpi.x, dpi.y);
    page_ = page_of(std::move(image), header);
  }

  std::unique_ptr<Page> next_page() override { return std::move(page_); }
  [[nodiscard]] std::string description() const override { return description_; }
  [[nodiscard]] std::optional<int> page_count() const override { return 1; }

 private:
  std::string file_;
  std::unique_ptr<Page> page_;
  std::string description_;
};

class TiffDocument : public PictureDocument {
 public:
  TiffDocument(const File& job, const Settings& settings, Mupdf& mupdf)
      : PictureDocument(settings, mupdf), reader_(job) {}

  std::unique_ptr<Page> next_page() override {
    if (!reader_.next_page()) {
      return nullptr;
    }
    const PictureHeader header = reader_.header();
    const Owned<fz_pixmap> pixels =
        new_pixels(mupdf(), header.width, header.height, reader_.has_colour());
    reader_.read({pixels->samples, static_cast<std::size_t>(pixels->h * pixels->stride)});
    return page_of(image_of(mupdf(), pixels), header);
  }

  bool skip_page() override { return reader_.next_page(); }
  [[nodiscard]] std::string description() const override { return "a TIFF file"; }

 private:
  TiffReader reader_;
};

class PnmDocument : public PictureDocument {
 public:
  PnmDocument(const File& job, const Settings& settings, Mupdf& mupdf)
      : PictureDocument(settings, mupdf), file_(read_whole(job)), reader_(file_) {}

  std::unique_ptr<Page> next_page() override {
    if (!reader_.next_picture()) {
      return nullptr;
    }
    const Owned<fz_pixmap> pixels =
        new_pixels(mupdf(), reader_.width(), reader_.height(), reader_.has_colour());
    for (int y = 0; y < pixels->h; ++y) {
      reader_.read_row(row_of(*pixels, y));
    }
    return page_of(image_of(mupdf(), pixels), {});
  }

  [[nodiscard]] std::string description() const override { return "a PBM, PGM or PPM file"; }

 private:
  std::string file_;
  PnmReader reader_;
};

class RasterDocument : public Document {
 public:
  RasterDocument(const File& job, Mupdf& mupdf) : reader_(job), mupdf_(mupdf) {}

  std::unique_ptr<Page> next_page() override {
    const std::optional<RasterReader::Header> header = reader_.next_page();
    if (!header) {
      return nullptr;
    }
    const Owned<fz_pixmap> pixels = new_pixels(mupdf_, header->width, header->height, false);
    for (int y = 0; y < pixels->h; ++y) {
      reader_.read_grey_row(row_of(*pixels, y));
    }
    const Size size{to_points(Dots{pixels->w}, header->resolution.x).value,
                    to_points(Dots{pixels->h}, header->resolution.y).value};
    return std::make_unique<PicturePage>(
        mupdf_, Picture{image_of(mupdf_, pixels), {}, size, Page::Kind::Prepared});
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

std::unique_ptr<Document> open_picture(const File& job, PictureFormat format,
                                       const Settings& settings, Mupdf& mupdf) {
  if (format == PictureFormat::Tiff) {
    return std::make_unique<TiffDocument>(job, settings, mupdf);
  }
  if (format == PictureFormat::Pnm) {
    return std::make_unique<PnmDocument>(job, settings, mupdf);
  }
  return std::make_unique<SinglePicture>(job, format, settings, mupdf);
}

std::unique_ptr<Document> open_raster(const File& job, Mupdf& mupdf) {
  return std::make_unique<RasterDocument>(job, mupdf);
}

}  // namespace qrlabel
