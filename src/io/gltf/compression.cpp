#include "io/gltf/compression.h"

#include "io/gltf/meshopt_attributes.h"

#include <draco/compression/decode.h>
#include <meshoptimizer.h>

namespace shadelab::gltf {

namespace {

[[noreturn]] void failToDecompress(std::string_view codec) {
    throw InputError("its {} data is damaged; export or download the file again", codec);
}

// meshoptimizer asserts on a stride that does not suit.
void unfilter(const std::string& filter, std::string& bytes, size_t count, size_t stride) {
    if (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) {
        meshopt_decodeFilterOct(bytes.data(), count, stride);
    } else if (filter == "QUATERNION" && stride == 8) {
        meshopt_decodeFilterQuat(bytes.data(), count, stride);
    } else if (filter == "EXPONENTIAL" && stride % 4 == 0) {
        meshopt_decodeFilterExp(bytes.data(), count, stride);
    } else if (filter == "COLOR" && (stride == 4 || stride == 8)) {
        unfilterMeshoptColors(bytes, stride);
    } else if (filter != "NONE") {
        failToDecompress("meshopt");
    }
}

Values valuesOf(const draco::PointAttribute& attribute, uint32_t count, float divisor) {
    Values values{attribute.num_components()};
    values.numbers.resize(values.width * count);
    // Draco has divided by itself where it knows the attribute to be normalised.
    const float scale = attribute.normalized() ? 1 : 1 / divisor;
    for (uint32_t i = 0; i < count; ++i) {
        attribute.ConvertValue(attribute.mapped_index(draco::PointIndex(i)),
                               static_cast<int8_t>(values.width), &values.numbers[i * values.width]);
    }
    for (float& value : values.numbers) {
        value = std::isfinite(value) ? value * scale : 0;
    }
    return values;
}

} // namespace

std::string decodeMeshopt(const Json& packed, std::string_view bytes) {
    const size_t count = natural(packed, "count");
    const size_t stride = natural(packed, "byteStride");
    const std::string mode = text(packed, "mode");
    const bool suitsAttributes = stride > 0 && stride <= 256 && stride % 4 == 0;
    const bool suitsIndices = stride == 2 || stride == 4;
    const auto* packedBytes = reinterpret_cast<const unsigned char*>(bytes.data());
    std::string result(count * stride, '\0');
    int status = -1;
    if (mode == "ATTRIBUTES" && suitsAttributes && bytes.starts_with(kMeshoptVersion1)) {
        status = decodeMeshoptVersion1(bytes, stride, result) ? 0 : -1;
    } else if (mode == "ATTRIBUTES" && suitsAttributes) {
        status = meshopt_decodeVertexBuffer(result.data(), count, stride, packedBytes, bytes.size());
    } else if (mode == "TRIANGLES" && suitsIndices && count % 3 == 0) {
        status = meshopt_decodeIndexBuffer(result.data(), count, stride, packedBytes, bytes.size());
    } else if (mode == "INDICES" && suitsIndices) {
        status = meshopt_decodeIndexSequence(result.data(), count, stride, packedBytes, bytes.size());
    }
    if (status != 0) {
        failToDecompress("meshopt");
    }
    unfilter(text(packed, "filter", "NONE"), result, count, stride);
    return result;
}

DracoMesh decodeDraco(Asset& asset, const Json& primitive) {
    const Json& packed = extension(primitive, "KHR_draco_mesh_compression");
    const std::string_view bytes = asset.view(natural(packed, "bufferView"));
    draco::DecoderBuffer buffer;
    buffer.Init(bytes.data(), bytes.size());
    const auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) {
        failToDecompress("Draco");
    }
    const draco::Mesh& mesh = *decoded.value();
    DracoMesh result;
    for (draco::FaceIndex face(0); face < mesh.num_faces(); ++face) {
        for (const draco::PointIndex& corner : mesh.face(face)) {
            result.indices.push_back(corner.value());
        }
    }
    for (const auto& entry : member(packed, "attributes").items()) {
        const draco::PointAttribute* attribute =
            mesh.GetAttributeByUniqueId(static_cast<uint32_t>(toNatural(entry.value(), entry.key())));
        if (attribute == nullptr || attribute->num_components() < 1 || attribute->num_components() > 4) {
            failToDecompress("Draco");
        }
        const Json& accessor =
            asset.item("accessors", natural(member(primitive, "attributes"), entry.key().c_str()));
        result.attributes[entry.key()] = valuesOf(*attribute, mesh.num_points(), divisorOf(accessor));
    }
    return result;
}

} // namespace shadelab::gltf
