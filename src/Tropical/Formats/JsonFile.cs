using System.Text.Json;
using System.Text.RegularExpressions;
using Tropical.Execution;

namespace Tropical.Formats;

/// <summary>What polymake's and OSCAR's files share.</summary>
internal static partial class JsonFile
{
    public static bool Recognises(string text) => Start().IsMatch(text);

    public static JsonDocument Parse(string text)
    {
        try
        {
            return JsonDocument.Parse(text.TrimStart('\uFEFF'));
        }
        catch (JsonException error)
        {
            throw new InputException(
                $"In line {error.LineNumber + 1}, at byte {error.BytePositionInLine + 1}, the file stops being JSON. Is it cut short?"
            );
        }
    }

    /// <summary>Null unless it is an object that has this key.</summary>
    public static JsonElement? At(this JsonElement element, string key) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(key, out var value) ? value : null;

    /// <param name="what">How an error names it.</param>
    public static JsonElement[] Entries(this JsonElement? list, string what) =>
        list is { ValueKind: JsonValueKind.Array } array
            ? [.. array.EnumerateArray()]
            : throw new InputException($"The file has no list where {what} should stand.");

    [GeneratedRegex(@"\A[\s\uFEFF]*\{\s*""")]
    private static partial Regex Start();
}
