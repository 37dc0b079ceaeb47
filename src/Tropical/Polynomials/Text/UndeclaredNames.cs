using System.Text.RegularExpressions;
using Tropical.Execution;

namespace Tropical.Polynomials;

/// <summary>The variables of a text that does not declare them.</summary>
internal static partial class UndeclaredNames
{
    public static List<string> InOrderOfAppearance(string text) =>
        [.. Word().Matches(text).Select(word => word.Value).Distinct()];

    /// <summary>
    /// Alphabetically, with indices by their value. A word that may be a product or a power is refused.
    /// </summary>
    public static List<string> Sorted(string text, IEnumerable<string> constants)
    {
        string body = PastedText.Unwrap(text, new VariableNames(["_0"], []));
        List<string> words =
        [
            .. InOrderOfAppearance(body).Except(constants).Where(word => word != "O" || !body.Contains("O(")),
        ];
        if (words.Count > Limits.Variables)
        {
            throw new LimitException($"{words.Count} variables pass the limit of {Limits.Variables}.");
        }

        // Singular's short form has neither operator, and no exponent 0 or 1.
        bool hasOperators = body.AsSpan().ContainsAny('*', '^');
        bool IsPlainlyOneName(string word) =>
            word.Length == 1
            || word.AsSpan().ContainsAny("_[")
            || words.Contains(word[0] + "1")
            || words.Contains(word[0] + "0");
        bool Splits(string word) =>
            words.Count > 1
            && new VariableNames(words.Where(other => other != word), constants).ShortForms(word).Count > 0;
        if (
            words.Find(word => (!hasOperators && !IsPlainlyOneName(word)) || (word.Length > 1 && Splits(word))) is
            { } doubtful
        )
        {
            throw new InputException(
                $"The file does not declare its variables, and '{doubtful}' may be one name or a product. Give variables, or format=\"gfan\" if each letter is one."
            );
        }

        return
        [
            .. words.OrderBy(
                word => Digits().Replace(word, index => index.Value.PadLeft(20, '0')),
                StringComparer.Ordinal
            ),
        ];
    }

    // The exponent of a decimal number is no word.
    [GeneratedRegex(@"(?<![\p{L}_]\w*)(?!(?<=[0-9.])[eE][-+]?[0-9])[\p{L}_][\p{L}0-9_₀-₉]*(\[[0-9,]+\])?")]
    private static partial Regex Word();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
