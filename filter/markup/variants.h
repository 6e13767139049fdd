// Chooses the shape of a symbol, and the type of its caption, for the room that there is.
#pragma once

#include <functional>
#include <optional>

#include "markup/request.h"

namespace qrlabel {

/// The queue's level is meant for QR Code. Its two kin take the nearest that they have.
std::optional<Level> level_for(SymbolType type, std::optional<Level> of_queue);

/// The largest module with which this request finds room, as it stands, if any.
using RoomFinder = std::function<std::optional<Dots>(const Request&)>;

/// Sets the barcode and the caption, and returns the module that they get. If no variant has room,
/// it sets the most compact.
std::optional<Dots> choose_variant(Request& request, const Settings& settings,
                                   const RoomFinder& find_room);

/// The largest module with which the request, as it stands, fits an empty rectangle.
std::optional<Dots> largest_module_in(Size room, const Request& request, const Settings& settings);

}  // namespace qrlabel
