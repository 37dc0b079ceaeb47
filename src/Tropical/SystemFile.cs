using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical;

/// <summary>Reads a system of polynomials as gfan, msolve or PHCpack store it, or as a plain list.</summary>
public static class SystemFile
{
    /// <param name="format">"gfan", "msolve", "phcpack" or "plain". Left out, it is recognised.</param>
    /// <param name="field">
    /// For a file that names none; the default is QQ. It may also extend the QQ of one that does.
    /// </param>
    /// <param name="variables">For a plain list, or to put a file's own in another order.</param>
    public static PolynomialList Read(
        string path,
        string? format = null,
        string? field = null,
        IReadOnlyList<string>? variables = null,
        int? precision = null
    )
    {
        var layout = FileLayout.Of(FileEncoding.Decode(Contents(path)), format);
        if (string.IsNullOrWhiteSpace(layout.Body))
        {
            throw new InputException($"The file '{path}' is empty.");
        }

        var scalars = PolynomialRing.Create(field ?? layout.Field ?? "QQ", ["_"]);
        if (
            layout.Field is not (null or "QQ")
            && scalars.FieldName != PolynomialRing.Create(layout.Field, ["_"]).FieldName
        )
        {
            throw new InputException($"The file lies over {layout.Field}, not {scalars.FieldName}. Leave field out.");
        }

        var own = layout.Variables?.Except(scalars.Constants).ToList();
        if (own?.Except(variables ?? own).FirstOrDefault() is { } missing)
        {
            throw new InputException($"The file has the variable '{missing}', which variables does not list.");
        }

        var ring = PolynomialRing.Create(
            scalars.FieldName,
            variables ?? own ?? UndeclaredNames.Sorted(layout.Body, scalars.Constants)
        );
        return ring.ParseBody(layout.Body, isList: layout.Format == FileLayout.Plain, precision);
    }

    private static byte[] Contents(string path)
    {
        try
        {
            return Directory.Exists(path)
                ? throw new InputException($"'{path}' is a folder, not a file.")
                : File.ReadAllBytes(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"The file '{path}' cannot be read: {error.Message}");
        }
    }
}
