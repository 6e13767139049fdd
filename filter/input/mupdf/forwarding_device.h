// A MuPDF device of our own that passes each call on to another, through MuPDF's public functions.
#pragma once

#include "input/mupdf/mupdf.h"

namespace qrlabel {

struct Paint {
  fz_colorspace* space;
  const float* colour;
  float alpha;
  fz_color_params parameters;
};

struct PathShape {
  const fz_path* path;
  const fz_stroke_state* stroke;  ///< Null if the path is filled.
  int even_odd;
  fz_matrix ctm;
};

struct TextShape {
  const fz_text* text;
  const fz_stroke_state* stroke;  ///< Null if the glyphs are filled.
  fz_matrix ctm;
};

struct ImageShape {
  fz_image* image;
  bool is_stencil;  ///< It is a mask for the paint, and has no colours of its own.
  fz_matrix ctm;
};

/// Derive from it, and override the calls to be watched or changed. They may throw.
class ForwardingDevice {
 public:
  /// The target must outlive it.
  ForwardingDevice(Mupdf& mupdf, fz_device* target);
  virtual ~ForwardingDevice() = default;
  ForwardingDevice(const ForwardingDevice&) = delete;
  ForwardingDevice& operator=(const ForwardingDevice&) = delete;

  /// For MuPDF to draw on.
  [[nodiscard]] fz_device* get() const { return device_.get(); }

 protected:
  virtual void paint_path(const PathShape& shape, const Paint& paint);
  virtual void paint_text(const TextShape& shape, const Paint& paint);
  virtual void paint_image(const ImageShape& shape, const Paint& paint);
  virtual void clip_to_path(const PathShape& shape, const fz_rect& scissor);
  virtual void clip_to_text(const TextShape& shape, const fz_rect& scissor);
  virtual void clip_to_image(const ImageShape& shape, const fz_rect& scissor);

  // Shadings, groups, masks and tiles are announced before they are passed on.
  virtual void painting_shade(const fz_rect& /*area*/) {}
  virtual void entering_group(const fz_rect& /*area*/, bool /*opaque*/) {}
  /// `cell` holds the one copy of a pattern that is drawn.
  virtual void entering_tile(const fz_rect& /*cell*/) {}
  /// After the end of a clip, a group, a mask or a tile was passed on.
  virtual void left_container() {}

  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }
  void forward_to(fz_device* target) { target_ = target; }

 private:
  struct Callbacks;

  Mupdf& mupdf_;
  fz_device* target_;
  Owned<fz_device> device_;
};

}  // namespace qrlabel
