#include "input/mupdf/forwarding_device.h"

#include "input/mupdf/versions.h"

namespace qrlabel {
namespace {

/// MuPDF allocates a device together with the fields that its maker adds.
struct DerivedDevice {
  fz_device base;
  ForwardingDevice* owner;
};

}  // namespace

struct ForwardingDevice::Callbacks {
  static ForwardingDevice& owner(fz_device* device) {
    return *reinterpret_cast<DerivedDevice*>(device)->owner;
  }

  template <typename... Parameters, typename... Arguments>
  static void run(fz_device* device, void (ForwardingDevice::*method)(Parameters...),
                  const Arguments&... arguments) {
    ForwardingDevice& self = owner(device);
    self.mupdf_.shield([&] { (self.*method)(arguments...); });
  }

  template <auto function, typename... Arguments>
  static void pass_on(fz_context* /*context*/, fz_device* device, Arguments... arguments) {
    ForwardingDevice& self = owner(device);
    self.mupdf_.shield([&] { self.mupdf_.call(function, self.target_, arguments...); });
  }

  template <auto function>
  static void leave(fz_context* context, fz_device* device) {
    pass_on<function>(context, device);
    run(device, &ForwardingDevice::left_container);
  }

  template <typename... Colour>
  static void fill_path(fz_context* /*context*/, fz_device* device, const fz_path* path,
                        int even_odd, fz_matrix ctm, Colour... paint) {
    run(device, &ForwardingDevice::paint_path, PathShape{path, nullptr, even_odd, ctm},
        Paint{paint...});
  }

  template <typename... Colour>
  static void stroke_path(fz_context* /*context*/, fz_device* device, const fz_path* path,
                          const fz_stroke_state* stroke, fz_matrix ctm, Colour... paint) {
    run(device, &ForwardingDevice::paint_path, PathShape{path, stroke, 0, ctm}, Paint{paint...});
  }

  static void clip_path(fz_context* /*context*/, fz_device* device, const fz_path* path,
                        int even_odd, fz_matrix ctm, fz_rect scissor) {
    run(device, &ForwardingDevice::clip_to_path, PathShape{path, nullptr, even_odd, ctm}, scissor);
  }

  static void clip_stroke_path(fz_context* /*context*/, fz_device* device, const fz_path* path,
                               const fz_stroke_state* stroke, fz_matrix ctm, fz_rect scissor) {
    run(device, &ForwardingDevice::clip_to_path, PathShape{path, stroke, 0, ctm}, scissor);
  }

  template <typename... Colour>
  static void stroke_text(fz_context* /*context*/, fz_device* device, const fz_text* text,
                          const fz_stroke_state* stroke, fz_matrix ctm, Colour... paint) {
    run(device, &ForwardingDevice::paint_text, TextShape{text, stroke, ctm}, Paint{paint...});
  }

  template <typename... Colour>
  static void fill_text(fz_context* context, fz_device* device, const fz_text* text, fz_matrix ctm,
                        Colour... paint) {
    stroke_text(context, device, text, nullptr, ctm, paint...);
  }

  static void clip_stroke_text(fz_context* /*context*/, fz_device* device, const fz_text* text,
                               const fz_stroke_state* stroke, fz_matrix ctm, fz_rect scissor) {
    run(device, &ForwardingDevice::clip_to_text, TextShape{text, stroke, ctm}, scissor);
  }

  static void clip_text(fz_context* context, fz_device* device, const fz_text* text, fz_matrix ctm,
                        fz_rect scissor) {
    clip_stroke_text(context, device, text, nullptr, ctm, scissor);
  }

  template <typename... Rest>
  static void fill_shade(fz_context* context, fz_device* device, fz_shade* shade, fz_matrix ctm,
                         Rest... rest) {
    ForwardingDevice& self = owner(device);
    self.mupdf_.shield([&] { self.painting_shade(self.mupdf_.call(fz_bound_shade, shade, ctm)); });
    pass_on<fz_fill_shade>(context, device, shade, ctm, rest...);
  }

  static void fill_image(fz_context* /*context*/, fz_device* device, fz_image* image, fz_matrix ctm,
                         float alpha, fz_color_params parameters) {
    run(device, &ForwardingDevice::paint_image, ImageShape{image, false, ctm},
        Paint{nullptr, nullptr, alpha, parameters});
  }

  template <typename... Colour>
  static void fill_image_mask(fz_context* /*context*/, fz_device* device, fz_image* image,
                              fz_matrix ctm, Colour... paint) {
    run(device, &ForwardingDevice::paint_image, ImageShape{image, true, ctm}, Paint{paint...});
  }

  static void clip_image_mask(fz_context* /*context*/, fz_device* device, fz_image* image,
                              fz_matrix ctm, fz_rect scissor) {
    run(device, &ForwardingDevice::clip_to_image, ImageShape{image, true, ctm}, scissor);
  }

  template <typename... Rest>
  static void begin_mask(fz_context* context, fz_device* device, fz_rect area, Rest... rest) {
    run(device, &ForwardingDevice::entering_group, area, false);
    pass_on<fz_begin_mask>(context, device, area, rest...);
  }

  // The mask is then complete, and acts as a clip until pop_clip.
  template <typename... Rest>
  static void end_mask(fz_context* context, fz_device* device, Rest... rest) {
    pass_on<any_version::end_mask<Rest...>>(context, device, rest...);
  }

  static void begin_group(fz_context* context, fz_device* device, fz_rect area,
                          fz_colorspace* space, int isolated, int knockout, int blend_mode,
                          float alpha) {
    run(device, &ForwardingDevice::entering_group, area,
        blend_mode == FZ_BLEND_NORMAL && alpha == 1);
    pass_on<fz_begin_group>(context, device, area, space, isolated, knockout, blend_mode, alpha);
  }

  template <typename... Ids>
  static int begin_tile(fz_context* /*context*/, fz_device* device, fz_rect area, fz_rect view,
                        float x_step, float y_step, fz_matrix ctm, Ids... ids) {
    run(device, &ForwardingDevice::entering_tile, fz_transform_rect(view, ctm));
    ForwardingDevice& self = owner(device);
    int cached = 0;
    self.mupdf_.shield([&] {
      cached = self.mupdf_.call(any_version::begin_tile<Ids...>, self.target_, area, view, x_step,
                                y_step, ctm, ids...);
    });
    return cached;
  }

  /// Calls that leave no ink, such as those for layers and structure, are not passed on.
  static void install(fz_device& device) {
    device.close_device = pass_on<fz_close_device>;
    device.fill_path = fill_path;
    device.stroke_path = stroke_path;
    device.clip_path = clip_path;
    device.clip_stroke_path = clip_stroke_path;
    device.fill_text = fill_text;
    device.stroke_text = stroke_text;
    device.clip_text = clip_text;
    device.clip_stroke_text = clip_stroke_text;
    device.fill_shade = fill_shade;
    device.fill_image = fill_image;
    device.fill_image_mask = fill_image_mask;
    device.clip_image_mask = clip_image_mask;
    device.pop_clip = leave<fz_pop_clip>;
    device.begin_mask = begin_mask;
    device.end_mask = end_mask;
    device.begin_group = begin_group;
    device.end_group = leave<fz_end_group>;
    device.begin_tile = begin_tile;
    device.end_tile = leave<fz_end_tile>;
    device.render_flags = pass_on<fz_render_flags>;
    device.set_default_colorspaces = pass_on<fz_set_default_colorspaces>;
  }
};

ForwardingDevice::ForwardingDevice(Mupdf& mupdf, fz_device* target)
    : mupdf_(mupdf),
      target_(target),
      device_(mupdf.own(mupdf.call(fz_new_device_of_size, int{sizeof(DerivedDevice)}),
                        fz_drop_device)) {
  reinterpret_cast<DerivedDevice*>(device_.get())->owner = this;
  Callbacks::install(*device_);
}

void ForwardingDevice::paint_path(const PathShape& shape, const Paint& paint) {
  const auto& [space, colour, alpha, parameters] = paint;
  if (shape.stroke != nullptr) {
    mupdf_.call(fz_stroke_path, target_, shape.path, shape.stroke, shape.ctm, space, colour, alpha,
                parameters);
  } else {
    mupdf_.call(fz_fill_path, target_, shape.path, shape.even_odd, shape.ctm, space, colour, alpha,
                parameters);
  }
}

void ForwardingDevice::paint_text(const TextShape& shape, const Paint& paint) {
  const auto& [space, colour, alpha, parameters] = paint;
  if (shape.stroke != nullptr) {
    mupdf_.call(fz_stroke_text, target_, shape.text, shape.stroke, shape.ctm, space, colour, alpha,
                parameters);
  } else {
    mupdf_.call(fz_fill_text, target_, shape.text, shape.ctm, space, colour, alpha, parameters);
  }
}

void ForwardingDevice::paint_image(const ImageShape& shape, const Paint& paint) {
  const auto& [space, colour, alpha, parameters] = paint;
  if (shape.is_stencil) {
    mupdf_.call(fz_fill_image_mask, target_, shape.image, shape.ctm, space, colour, alpha,
                parameters);
  } else {
    mupdf_.call(fz_fill_image, target_, shape.image, shape.ctm, alpha, parameters);
  }
}

void ForwardingDevice::clip_to_path(const PathShape& shape, const fz_rect& scissor) {
  if (shape.stroke != nullptr) {
    mupdf_.call(fz_clip_stroke_path, target_, shape.path, shape.stroke, shape.ctm, scissor);
  } else {
    mupdf_.call(fz_clip_path, target_, shape.path, shape.even_odd, shape.ctm, scissor);
  }
}

void ForwardingDevice::clip_to_text(const TextShape& shape, const fz_rect& scissor) {
  if (shape.stroke != nullptr) {
    mupdf_.call(fz_clip_stroke_text, target_, shape.text, shape.stroke, shape.ctm, scissor);
  } else {
    mupdf_.call(fz_clip_text, target_, shape.text, shape.ctm, scissor);
  }
}

void ForwardingDevice::clip_to_image(const ImageShape& shape, const fz_rect& scissor) {
  mupdf_.call(fz_clip_image_mask, target_, shape.image, shape.ctm, scissor);
}

}  // namespace qrlabel
