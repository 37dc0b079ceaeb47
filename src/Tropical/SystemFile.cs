using Tropical.Execution;
using Tropical.Formats;

namespace Tropical;

/// <summary>Reads a system of polynomials as gfan, msolve, PHCpack or OSCAR store it, or as a plain list.</summary>
public static class SystemFile
{
    /// <param name="format">"gfan", "msolve", "phcpack", "mrdi" or "plain". Left out, it is recognised.</param>
    /// <param name="field">
    /// For a file that names none; the default is QQ, or RR or CC for decimal or complex numbers. It may also extend
    /// the QQ of one that does.
    /// </param>
    /// <param name="variables">For a plain list, or to put a file's own in another order.</param>
    public static PolynomialList Read(
        string path,
        string? format = null,
        string? field = null,
        IReadOnlyList<string>? variables = null,
        int? precision = null
    ) => Read(path, format, field, variables, new Options { Precision = precision });

    /// <summary>The same, by the options' Precision and Laurent.</summary>
    public static PolynomialList Read(
        string path,
        string? format,
        string? field,
        IReadOnlyList<string>? variables,
        Options options
    )
    {
        string text = PastedText.WithoutComments(FileEncoding.Decode(WholeFile.Read(path)));
        if (GfanFanReader.Recognises(text))
        {
            throw FileLayout.NoPolynomials();
        }

        var layout = FileLayout.Of(text, format);
        if (string.IsNullOrWhiteSpace(layout.Body))
        {
            throw new InputException($"The file '{path}' is empty.");
        }

        var scalars = PolynomialRing.Create(field ?? layout.Field ?? "QQ", ["_"]);
        if (layout.Field == "CC" && !scalars.Constants.Contains("i"))
        {
            throw new InputException(
                $"In a PHCpack file, i and I are the imaginary unit, which {scalars.FieldName} lacks. Leave field out, or give QQ[i]/(i^2 + 1)."
            );
        }

        if (
            layout.Field is not (null or "QQ" or "RR" or "CC")
            && scalars.FieldName != PolynomialRing.Create(layout.Field, ["_"]).FieldName
        )
        {
            throw new InputException($"The file lies over {layout.Field}, not {scalars.FieldName}. Leave field out.");
        }

        var own = layout.Variables?.Except(scalars.Constants).ToList();
        var listed = variables is null ? null : new VariableNames(variables, scalars.Constants);
        if (own?.Find(name => listed?.Lookup(name) is []) is { } missing)
        {
            throw new InputException($"The file has the variable '{missing}', which variables does not list.");
        }

        var ring = PolynomialRing.Create(
            scalars.FieldName,
            variables ?? own ?? UndeclaredNames.Sorted(layout.Body, scalars.Constants)
        );
        return ring.ParseBody(layout.Body, layout.Separators, options);
    }
}
