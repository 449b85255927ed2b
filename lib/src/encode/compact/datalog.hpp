#pragma once

#include "datalog/join.hpp"
#include "encode/compact/thresholds.hpp"

// The compact encoder's intermediate form. Functions on it are found by their arguments.
namespace gdlz::encode::compact {

using datalog::Argument;
using datalog::Bindings;
using datalog::Domains;
using datalog::FluentIds;
using datalog::is_ground;
using datalog::is_test;
using datalog::Joiner;
using datalog::Literal;
using datalog::literal_on;
using datalog::Mode;
using datalog::Program;
using datalog::Relation;
using datalog::RelationId;
using datalog::RelationKind;
using datalog::Row;
using datalog::RowFilter;
using datalog::Rows;
using datalog::Rule;
using datalog::Table;
using datalog::Value;
using datalog::Values;
using datalog::Variable;

}  // namespace gdlz::encode::compact
