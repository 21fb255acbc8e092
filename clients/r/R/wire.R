# Messages as bytes. docs/clients.md has the layout.
# A message is a named list of doubles, integers, strings and arrays().

wire_types <- c(double = 0L, integer = 1L, character = 2L)

# writeBin takes at most 2^31 - 1 bytes at once.
most_at_once <- 2^27

# So many arrays of one length, end to end. writeBin takes no matrix, and as.vector would copy one.
arrays <- function(values, count) list(values = values, count = count)

little <- function(values, to = raw()) writeBin(values, to, endian = "little", useBytes = TRUE)

write_message <- function(fields, connection) {
  little(length(fields), connection)
  for (k in seq_along(fields)) {
    field <- if (is.list(fields[[k]])) fields[[k]] else arrays(as.vector(fields[[k]]), 1L)
    values <- field$values
    type <- wire_types[[typeof(values)]]
    shape <- c(field$count, length(values) %/% max(1L, field$count))
    if (is.character(values)) {
      values <- little(enc2utf8(values))
      shape <- c(shape[2], length(values))
    }
    name <- charToRaw(names(fields)[k])
    little(as.integer(c(length(name), type, shape)), connection)
    little(name, connection)
    write_values(values, connection)
  }
  flush(connection)
}

write_values <- function(values, connection) {
  if (length(values) <= most_at_once) {
    return(little(values, connection))
  }
  for (from in seq(1, length(values), most_at_once)) {
    little(values[from:min(length(values), from + most_at_once - 1)], connection)
  }
}

stream_ended <- function() stop(errorCondition("the stream ended", class = "robustls_stream_ended"))

read_exactly <- function(connection, what, count) {
  values <- readBin(connection, what, count, endian = "little")
  if (length(values) < count) stream_ended()
  values
}

read_message <- function(connection, count = read_exactly(connection, "integer", 1)) {
  fields <- vector("list", count)
  names <- character(count)
  for (k in seq_len(count)) {
    head <- read_exactly(connection, "integer", 4)
    names[k] <- rawToChar(read_exactly(connection, "raw", head[1]))
    type <- names(wire_types)[head[2] + 1]
    if (type == "character") {
      value <- readBin(read_exactly(connection, "raw", head[4]), "character", head[3])
      Encoding(value) <- "UTF-8"
    } else {
      value <- read_exactly(connection, type, as.double(head[3]) * head[4])
      if (anyNA(value)) value[is.na(value)] <- NA
    }
    fields[[k]] <- value
  }
  Encoding(names) <- "UTF-8"
  names(fields) <- names
  fields
}
