using System.Globalization;
using System.Text.RegularExpressions;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Formats;

/// <summary>
/// PHCpack's files: the number of polynomials and perhaps of unknowns, the polynomials with a semicolon each, and then
/// free text.
/// </summary>
internal static partial class PhcpackFile
{
    public static bool HasHeader(string text) => Header().IsMatch(text);

    public static FileLayout Layout(string text)
    {
        var header = Header().Match(text);
        if (!header.Success || !int.TryParse(header.Groups["polynomials"].Value, out int count))
        {
            throw new InputException("A PHCpack file has the number of its polynomials on the first line.");
        }

        int end = header.Length;
        for (int found = 0; found < count; found++)
        {
            end = text.IndexOf(';', end) + 1;
            if (end == 0)
            {
                throw new InputException(
                    $"The first line announces {count} polynomials in PHCpack's way, but only {found} end with a semicolon. If that line is a polynomial, give format=\"plain\"."
                );
            }
        }

        if (AnotherPolynomial().IsMatch(text, end))
        {
            throw new InputException(
                $"The first line announces {count} polynomials, but more follow. Correct the count."
            );
        }

        string body = Decimal().Replace(FileLayout.Keeping(text, header.Length..end), AsInteger);
        body = ImaginaryUnit().Replace(body, "i");
        var variables = UndeclaredNames.InOrderOfAppearance(body);
        string field =
            variables.Remove("i") ? "CC"
            : Decimal().IsMatch(body) ? "RR"
            : "QQ";
        var unknowns = header.Groups["unknowns"];
        if (unknowns.Success && Integer.Parse(unknowns.Value) != variables.Count)
        {
            throw new InputException(
                $"The first line announces {unknowns} unknowns, but the polynomials have {variables.Count}."
            );
        }

        return new FileLayout("phcpack", body, field, variables);
    }

    // PHCpack writes 2 as 2.00000000000000E+00. Any other decimal may have been rounded, and stays.
    private static string AsInteger(Match number)
    {
        bool small =
            decimal.TryParse(number.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && value < 1e14m
            && number.Length < 28;
        bool underflow = value == 0 && number.Groups["digits"].Value.Any(digit => digit is > '0' and <= '9');
        return small && !underflow && decimal.IsInteger(value) ? $"{(long)value}".PadLeft(number.Length) : number.Value;
    }

    [GeneratedRegex(
        @"\A[\s\uFEFF]*(?<polynomials>[1-9][0-9]*)([ \t]+(?<unknowns>[0-9]+))?[^\S\r\n]*[\r\n](?=\s*[^\s,;*/^=])"
    )]
    private static partial Regex Header();

    [GeneratedRegex(@"(?<![\p{L}_]\w*)I(?!\w)")]
    private static partial Regex ImaginaryUnit();

    // Prose has two words with only spaces between them, and after an empty line anything is a comment.
    [GeneratedRegex(@"\G(?![ \t]*\r?\n[ \t]*\r?\n)(?>[-+*/^()\s]*[\w.]+(?!\s+\w))+[)\s]*;")]
    private static partial Regex AnotherPolynomial();

    [GeneratedRegex(@"(?<![\w.])(?<digits>[0-9]+\.?[0-9]*)([eE][-+]?[0-9]+)?(?![\w.])(?<=[.eE][-+]?[0-9]*)")]
    private static partial Regex Decimal();
}
