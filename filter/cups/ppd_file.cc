#include "cups/ppd_file.h"

#include <algorithm>
#include <span>

#include "cups/ppd_handle.h"

namespace qrlabel {
namespace {

template <typename T>
std::span<T> list(T* first, int count) {
  return {first, static_cast<std::size_t>(count)};
}

}  // namespace

const std::string* Ppd::Option::find_choice(std::string_view text) const {
  const auto found = std::ranges::find_if(
      choices, [&](const std::string& choice) { return same_word(choice, text); });
  return found == choices.end() ? nullptr : &*found;
}

const Ppd::Option* Ppd::option(std::string_view name) const {
  const auto found = std::ranges::find_if(
      options, [&](const Option& option) { return same_word(option.name, name); });
  return found == options.end() ? nullptr : &*found;
}

std::string Ppd::attribute(const std::string& key) const {
  const auto found = attributes.find(key);
  return found == attributes.end() ? "" : found->second;
}

Resolution Ppd::default_resolution() const {
  return parse_resolution(attribute("DefaultResolution"));
}

Resolution parse_resolution(std::string_view text) {
  const std::vector<std::string> numbers = split(text, "xdpi");
  const auto dpi = [](const std::string& number) {
    return parse_integer(number, 0, 9600).value_or(0);
  };
  return numbers.empty() ? Resolution{0, 0} : Resolution{dpi(numbers.front()), dpi(numbers.back())};
}

Ppd read_ppd(const std::string& path) {
  const PpdHandle file = open_ppd(path);
  Ppd ppd;
  ppd.path = path;
  ppd.nickname = file->nickname != nullptr ? file->nickname : "";
  for (const ppd_group_t& group : list(file->groups, file->num_groups)) {
    for (const ppd_option_t& option : list(group.options, group.num_options)) {
      Ppd::Option& copy =
          ppd.options.emplace_back(Ppd::Option{option.keyword, group.name, option.defchoice, {}});
      for (const ppd_choice_t& choice : list(option.choices, option.num_choices)) {
        copy.choices.emplace_back(choice.choice);
        copy.choice_texts.emplace_back(choice.text);
      }
    }
  }
  for (const ppd_size_t& size : list(file->sizes, file->num_sizes)) {
    if (size.width > 0 && size.length > 0) {
      ppd.sizes.push_back(
          {size.name,
           {size.width, size.length},
           {size.left, size.length - size.top, size.right, size.length - size.bottom}});
    }
  }
  if (file->variable_sizes != 0) {
    const float* margins = file->custom_margins;  // Left, bottom, right, top.
    ppd.custom_sizes = {{file->custom_min[0], file->custom_min[1]},
                        {file->custom_max[0], file->custom_max[1]},
                        {margins[0], margins[3], margins[2], margins[1]}};
  }
  for (const ppd_attr_t* attribute : list(file->attrs, file->num_attrs)) {
    const std::string spec = attribute->spec;
    ppd.attributes.emplace(attribute->name + (spec.empty() ? "" : ' ' + spec),
                           attribute->value != nullptr ? attribute->value : "");
  }
  return ppd;
}

}  // namespace qrlabel
