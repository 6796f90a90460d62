#pragma once

#include "document/document.h"
#include "io/gltf/export/glb_writer.h"

namespace shadelab {

/// The document as a GLB, with the settings' changes to its materials and its parts. It must have been opened
/// with these `originals`. Throws InputError.
ExportedFile exportGlb(const Document& document, const Originals& originals, const Settings& settings,
                       Progress& progress);

} // namespace shadelab
