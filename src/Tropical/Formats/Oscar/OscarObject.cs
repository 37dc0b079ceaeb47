using System.Text.Json;
using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Formats;

/// <summary>
/// One object in a file of OSCAR 1: its type and its data. A type is a name, or a name with parameters. From version
/// 1.4 on, an object's parent ring is its parameter; before that, a ring's base stood among its data.
/// </summary>
/// <param name="References">The objects that the file names by their identifiers.</param>
internal sealed partial record OscarObject(JsonElement? Type, JsonElement? Data, JsonElement? References)
{
    /// <summary>Without the names of modules and Julia's type parameters.</summary>
    public string Name => FullName.Split('{')[0].Split('.')[^1];

    public string FullName => $"{Type?.At("name") ?? Type}";

    public JsonElement? Parameters => Type?.At("params");

    /// <summary>Null for any other file, also one from before version 1.</summary>
    public static OscarObject? OfFile(JsonElement root) =>
        root.At("_ns")?.At("Oscar") is not null && root.At("_type") is { } type
            ? new(type, root.At("data"), root.At("_refs"))
            : null;

    /// <summary>OSCAR writes numbers as text, and fractions with two slashes.</summary>
    public static Rational Number(JsonElement? entry) =>
        Exact().IsMatch($"{entry}")
            ? Rational.Parse($"{entry}".Replace("//", "/"))
            : throw new InputException(
                $"The file has '{string.Concat($"{entry}".Take(30))}' where a rational number should stand."
            );

    public static Integer WholeNumber(JsonElement entry) =>
        Number(entry) is { Denominator.IsOne: true } number
            ? number.Numerator
            : throw new InputException($"The file has {Number(entry)} where an integer should stand.");

    /// <summary>The two parts of a term or a fraction.</summary>
    public static (JsonElement First, JsonElement Second) Pair(JsonElement? pair) =>
        pair.Entries("a term or a fraction") is [var first, var second]
            ? (first, second)
            : throw new InputException("A term or a fraction in the file does not have two parts.");

    /// <summary>An object that stands here in full, or by its identifier.</summary>
    public OscarObject Resolve(JsonElement? place)
    {
        var found = place?.ValueKind == JsonValueKind.String ? References?.At($"{place}") : place;
        return found?.At("_type") is { } type
            ? new(type, found?.At("data"), References)
            : throw new InputException($"The file's {Name} refers to a ring that it does not hold.");
    }

    /// <summary>A part of its data, which before version 1.4 has a type of its own.</summary>
    public OscarObject Part(string key) =>
        Data?.At(key) is { } part && part.At("data") is not null
            ? Resolve(part)
            : this with
            {
                Data = Data?.At(key) ?? Data,
            };

    /// <summary>The ring that an element lies in, or that a ring is made over.</summary>
    public OscarObject Parent =>
        Resolve(Data?.At("base_ring") ?? Data?.At("ring") ?? Parameters?.At("ring") ?? Parameters);

    /// <summary>The entries of a named tuple.</summary>
    public List<(string Name, OscarObject Entry)> Fields()
    {
        var (names, types) = (
            (Parameters?.At("names")).Entries("names"),
            (Parameters?.At("tuple_params")).Entries("types")
        );
        var entries = Data.Entries("a tuple");
        return names.Length == entries.Length && types.Length == entries.Length
            ? [.. names.Select((name, i) => ($"{name}", new OscarObject(types[i], entries[i], References)))]
            : throw new InputException("The file's named tuple has not one name and type for each entry.");
    }

    /// <summary>For a vector: the type of its entries.</summary>
    public OscarObject EntryType => this with { Type = Parameters, Data = null };

    [GeneratedRegex(@"\A-?[0-9]+(//0*[1-9][0-9]*)?\z")]
    private static partial Regex Exact();
}
