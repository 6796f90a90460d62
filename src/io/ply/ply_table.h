#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace shadelab::ply {

/// One of the format's types, such as "uchar".
struct NumberType {
    std::string_view name;
    std::string_view otherName;
    size_t bytes;
    bool isFloat;
    double (*load)(const char*); ///< From this machine's byte order.
};

/// By either name, in lower case; null if there is none.
const NumberType* findNumberType(std::string_view name);

/// All the values of one property.
struct Column {
    size_t size() const { return bytes.size() / storedType->bytes; }
    double operator[](size_t index) const { return storedType->load(&bytes[index * storedType->bytes]); }
    bool fitsFloats() const { return storedType->bytes <= (storedType->isFloat ? 4 : 2); }

    std::string name;
    const NumberType* type;       ///< As the header declares it.
    const NumberType* lengthType; ///< Null unless it is a list.
    /// The same as `type` in a binary file. Text may hold more than its type does, and is kept as floats or
    /// doubles.
    const NumberType* storedType;
    bool isKept; ///< Otherwise it has no values.
    std::vector<char> bytes;
    std::vector<uint32_t> ends; ///< For a list, where each row's values end.
};

/// An element of the file, such as "vertex".
struct Table {
    /// The first that has any of the names; null if there is none, or it is of the other kind.
    const Column* scalars(std::initializer_list<std::string_view> names) const;
    const Column* lists(std::initializer_list<std::string_view> names) const;

    std::string name;
    size_t rows = 0;
    std::vector<Column> columns;
};

struct Content {
    /// Null unless it has rows.
    const Table* find(std::string_view name) const;

    std::vector<Table> tables;
    std::vector<std::string> textureFiles;
};

} // namespace shadelab::ply
