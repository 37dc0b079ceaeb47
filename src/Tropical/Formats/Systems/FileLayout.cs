using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Formats;

/// <summary>
/// What a file's header declares, and the file with all but its polynomials blanked, so that errors keep their
/// positions.
/// </summary>
/// <param name="Variables">Null if the file does not name them.</param>
internal sealed partial record FileLayout(
    string Format,
    string Body,
    string? Field = null,
    IReadOnlyList<string>? Variables = null
)
{
    public const string Plain = "plain";

    /// <summary>A pattern for declared variables, which <see cref="Declared"/> reads.</summary>
    public const string Names = @"(?<name>" + Name + @")(?:\s*,\s*(?<name>" + Name + "))*";

    private const string Name = @"[\p{L}_]\w*" + VariableNames.Index + "?";
    private const string LineEnd = @"[^\S\r\n]*[\r\n]";

    public Separators Separators =>
        Format switch
        {
            Plain => Separators.Any,
            "gfan" => Separators.Commas,
            _ => Separators.Marks,
        };

    /// <param name="format">Null to go by the header.</param>
    public static FileLayout Of(string text, string? format) =>
        (format?.ToLowerInvariant() ?? Recognise(text) ?? Plain) switch
        {
            "gfan" => GfanFile.Layout(text),
            "msolve" => Msolve(text),
            "mrdi" or "oscar" => OscarPolynomials.Layout(text),
            "phcpack" or "phc" => PhcpackFile.Layout(text),
            Plain => new FileLayout(Plain, text, DecimalPoint().IsMatch(text) ? "RR" : null),
            _ => throw new InputException($"Unknown format '{format}'. Choose gfan, msolve, phcpack, mrdi or plain."),
        };

    /// <summary>
    /// A header can pass for polynomials: a count for the unit ideal, or a variable and a characteristic for two
    /// generators.
    /// </summary>
    public static void RefuseHeader(string text)
    {
        if (Recognise(PastedText.WithoutComments(text)) is { } format)
        {
            throw new InputException(
                $"The text starts like a {format} file, whose header is not mathematics. Open the file with read (in C: tropical_read). "
                    + "If these are polynomials, separate them with commas."
            );
        }
    }

    public static InputException NoPolynomials() =>
        new(
            "The file holds no polynomials as gfan, msolve, PHCpack or OSCAR 1 store them. "
                + "For a fan or a complex, call read_complex (in C: tropical_complex_read)."
        );

    /// <summary>Overwrites a part with spaces, and keeps its line breaks.</summary>
    public static void Blank(char[] letters, Range part)
    {
        foreach (ref char letter in letters.AsSpan(part))
        {
            letter = letter is '\n' or '\r' ? letter : ' ';
        }
    }

    public static string Keeping(string text, Range part)
    {
        char[] letters = text.ToCharArray();
        Blank(letters, ..part.Start);
        Blank(letters, part.End..);
        return new string(letters);
    }

    private static string? Recognise(string text) =>
        JsonFile.Recognises(text) ? "mrdi"
        : GfanFile.Recognises(text) ? "gfan"
        : MsolveHeader().IsMatch(text) ? "msolve"
        : PhcpackFile.HasHeader(text) ? "phcpack"
        : null;

    private static FileLayout Msolve(string text)
    {
        var header = MsolveHeader().Match(text);
        if (!header.Success)
        {
            throw new InputException(
                "An msolve file has its variables on the first line, the characteristic on the second, and then the polynomials."
            );
        }

        string characteristic = header.Groups["characteristic"].Value;
        string field = Integer.Parse(characteristic).IsZero ? "QQ" : PrimeField(characteristic);
        return new FileLayout("msolve", Keeping(text, header.Length..), field, Declared(header));
    }

    public static string PrimeField(string digits) =>
        digits.Length < Limits.PrimeBits && Integer.Parse(digits).IsPrime()
            ? $"GF({digits})"
            : throw new InputException(
                $"The file's header gives the characteristic {digits[..Math.Min(digits.Length, 50)]}, which is neither 0 nor a prime."
            );

    public static string[] Declared(Match header) =>
        [.. header.Groups["name"].Captures.Select(name => name.Value.Replace(" ", ""))];

    [GeneratedRegex(
        @"\A[\s\uFEFF]*" + Names + LineEnd + @"\s*(?<characteristic>[0-9]+)" + LineEnd + @"(?=\s*[^\s,;*/^=])"
    )]
    private static partial Regex MsolveHeader();

    [GeneratedRegex(@"\.[0-9]")]
    private static partial Regex DecimalPoint();
}
