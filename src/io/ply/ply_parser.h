#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace shadelab::ply {

/// All the values of one property.
struct Column {
    std::string name;
    double white = 1; ///< The value of a colour at full strength, by the property's type.
    std::vector<double> values;
    std::vector<uint32_t> ends; ///< For a list, where each row's values end.
};

/// An element of the file, such as "vertex".
struct Table {
    std::string name;
    size_t rows = 0;
    std::vector<Column> columns;

    /// The first that has any of the names; null if there is none.
    const Column* find(std::initializer_list<std::string_view> names) const;
};

struct Content {
    std::vector<Table> tables;
    std::vector<std::string> textureFiles;

    const Table* find(std::string_view name) const;
};

/// Keeps the values only of the properties that `wanted` is true of. Throws InputError.
Content parse(std::string bytes, const std::string& fileName, bool (*wanted)(std::string_view property));

} // namespace shadelab::ply
