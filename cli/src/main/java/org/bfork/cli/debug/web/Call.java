package org.bfork.cli.debug.web;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;

/** A request of the page's: a flat JSON object. A field that is missing or wrong is a {@link JsonParseException}. */
record Call(JsonObject fields) {
    static Call parse(String json) {
        if (JsonParser.parseString(json) instanceof JsonObject fields) {
            return new Call(fields);
        }
        throw new JsonParseException("it is not an object");
    }

    Optional<String> optional(String name) {
        return fields.get(name) instanceof JsonPrimitive value ? Optional.of(value.getAsString()) : Optional.empty();
    }

    String text(String name) {
        return optional(name).orElseThrow(() -> new JsonParseException("it has no " + name));
    }

    /** Large numbers come as strings, since a script's own have 53 bits. */
    long number(String name, long least, long most) {
        try {
            long number = Long.parseLong(text(name));
            if (number >= least && number <= most) {
                return number;
            }
            throw new JsonParseException(name + " is not from " + least + " to " + most);
        } catch (NumberFormatException e) {
            throw new JsonParseException(name + " is not a whole number", e);
        }
    }

    /** A constant, by its name in small letters. */
    <E extends Enum<E>> E choice(String name, Class<E> choices) {
        String word = text(name);
        return EnumSet.allOf(choices).stream().filter(choice -> choice.name().toLowerCase(Locale.ROOT).equals(word))
                .findAny().orElseThrow(() -> new JsonParseException("there is no such " + name));
    }

    int index(String name, int most) {
        return (int) number(name, 0, most);
    }
}
