using System.Buffers;
using System.Text;
using Tropical.Execution;

namespace Tropical.Formats;

/// <summary>
/// From a file's bytes to its text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and else Latin-1.
/// </summary>
internal static class FileEncoding
{
    private static readonly Encoding Utf8 = Strict("utf-8");

    // The mark of little-endian UTF-32 begins with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Strict("utf-32"),
        Strict("utf-32BE"),
        Utf8,
        Strict("utf-16"),
        Strict("utf-16BE"),
    ];

    public static string Decode(byte[] bytes)
    {
        var marked = Array.Find(Marked, encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        var encoding = marked ?? Unmarked(bytes);
        try
        {
            return encoding.GetString(bytes.AsSpan(marked?.Preamble.Length ?? 0));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(
                $"The file starts as {encoding.WebName.ToUpperInvariant()}, but is not valid in that encoding. Is it cut short?"
            );
        }
    }

    private static Encoding Strict(string name) =>
        Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);

    private static Encoding Unmarked(byte[] bytes)
    {
        // In UTF-16 most of a polynomial's characters have a zero byte, always on the same side.
        if (bytes.Contains((byte)0))
        {
            int even = bytes.Where((value, i) => value == 0 && i % 2 == 0).Count();
            int odd = bytes.Count(value => value == 0) - even;
            return 4 * Math.Abs(even - odd) < bytes.Length
                    ? throw new InputException(
                        "The file has zero bytes, but is not UTF-16. Is it compressed, or no text at all?"
                    )
                : Strict(even > odd ? "utf-16BE" : "utf-16");
        }

        if (System.Text.Unicode.Utf8.IsValid(bytes))
        {
            return Utf8;
        }

        for (int i = 0; i < bytes.Length; i++)
        {
            if (bytes[i] >= 0x80 && Rune.DecodeFromUtf8(bytes.AsSpan(i), out _, out _) == OperationStatus.Done)
            {
                throw new InputException(
                    $"The file's encoding is ambiguous: byte {i + 1} starts a UTF-8 character, but others do not. Save it as UTF-8."
                );
            }
        }

        return Encoding.Latin1;
    }
}
