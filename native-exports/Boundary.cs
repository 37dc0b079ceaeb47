using System.Text;

namespace Tropical.Exports;

/// <summary>tropical_status.</summary>
public enum Status
{
    Ok,
    Input,
    Precision,
    Limit,
    Timeout,
    Cancelled,
    Handle,
    Fork,
    Internal,
}

internal sealed record Request(Options Options, Job Job);

/// <summary>Turns C arguments into objects, and exceptions into statuses.</summary>
internal static unsafe partial class Boundary
{
    private const int LongestArray = 1 << 30;

    private static readonly UTF8Encoding Strict = new(
        encoderShouldEmitUTF8Identifier: false,
        throwOnInvalidBytes: true
    );

    public static bool IsForked => HostIsForked() != 0;

    /// <summary>
    /// Stores the body's result, or zero if it fails. The arguments travel beside a body that
    /// captures nothing, so that no allocation, which could fail, comes before the guard.
    /// </summary>
    public static Status Call<TArguments, TResult>(
        TResult* result,
        NativeOptions* options,
        TArguments arguments,
        delegate*<TArguments, Request, TResult> body
    )
        where TResult : unmanaged
    {
        try
        {
            if (result is null)
            {
                throw new InputException("The pointer for the result is null.");
            }

            *result = default;
            var copy = NativeOptions.Copy(options);
            if (copy.Stats is not null && IsUnfreedStats(*copy.Stats) == 0)
            {
                *copy.Stats = 0;
            }

            using var job = new Job(copy.ToControls());
            try
            {
                *result = body(arguments, new Request(copy.ToOptions(), job));
            }
            catch (Exception error) when (error is not (TropicalException or OutOfMemoryException))
            {
                job.Logger.Failed(error.ToString());
                throw;
            }

            if (copy.Stats is not null && job.Outcome is { } outcome)
            {
                NoteStats(*copy.Stats = Export(outcome.ToJson()));
            }

            return Status.Ok;
        }
        catch (Exception error)
        {
            return Fail(error);
        }
    }

    private static Status Fail(Exception error)
    {
        if (error is OutOfMemoryException or TypeInitializationException { InnerException: OutOfMemoryException })
        {
            // Nothing may be allocated here.
            fixed (byte* message = "The computation ran out of memory.\0"u8)
            {
                SetError(message);
            }

            return Status.Limit;
        }

        var status = error switch
        {
            InputException => Status.Input,
            PrecisionException => Status.Precision,
            LimitException or OverflowException => Status.Limit,
            TimeLimitException => Status.Timeout,
            CancelledException => Status.Cancelled,
            HandleException => Status.Handle,
            _ => Status.Internal,
        };
        try
        {
            string text = error switch
            {
                TropicalException => error.Message,
                OverflowException => "A degree, valuation or count passes the limit of a machine word.",
                _ => "Internal error. Please report it with your input, and with the log at the level DEBUG.",
            };
            fixed (byte* message = Utf8(text.Length > 600 ? text[..600] + "..." : text))
            {
                SetError(message);
            }

            return status;
        }
        catch (OutOfMemoryException exhausted)
        {
            return Fail(exhausted);
        }
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text + "\0");

    /// <summary>A copy for the caller to free.</summary>
    public static nint Export(string text)
    {
        byte[] bytes = Utf8(text);
        void* copy = NativeMemory.Alloc((nuint)bytes.Length);
        bytes.CopyTo(new Span<byte>(copy, bytes.Length));
        return (nint)copy;
    }

    public static string? OptionalText(nint text, string what) => text == 0 ? null : Text(text, what);

    public static string Text(nint text, string what)
    {
        try
        {
            return text == 0
                ? throw new InputException($"The pointer to {what} is null.")
                : Strict.GetString(MemoryMarshal.CreateReadOnlySpanFromNullTerminated((byte*)text));
        }
        catch (DecoderFallbackException error)
        {
            throw new InputException($"Byte {error.Index + 1} of {what} is not UTF-8. Convert the text to UTF-8.");
        }
    }

    public static string[] Texts(nint texts, nuint count, string what) =>
        Array.ConvertAll(View((nint*)texts, count, what).ToArray(), text => Text(text, what));

    public static Rational[] Point(nint entries, nuint count)
    {
        string[] texts = Texts(entries, count, "the point");
        try
        {
            return Array.ConvertAll(texts, Rational.Parse);
        }
        catch (InputException error)
        {
            throw new InputException($"The point must be a list of rationals. {error.Message}");
        }
    }

    public static Integer[] Integers(Rational[] entries, string what) =>
        Array.ConvertAll(entries, entry =>
            entry.Denominator.IsOne
                ? entry.Numerator
                : throw new InputException($"{what} must be integers, not {entry}.")
        );

    public static ReadOnlySpan<TItem> View<TItem>(TItem* items, nuint count, string what)
        where TItem : unmanaged =>
        count > LongestArray
            ? throw new LimitException($"The count of {what}, {count}, passes the limit of {LongestArray}.")
        : items is null && count > 0 ? throw new InputException($"The pointer to {what} is null.")
        : new ReadOnlySpan<TItem>(items, (int)count);

    public static int Index(nuint index) => (int)Math.Min(index, int.MaxValue);

    [LibraryImport("host", EntryPoint = "host_set_error")]
    private static partial void SetError(byte* message);

    [LibraryImport("host", EntryPoint = "host_note_stats")]
    private static partial void NoteStats(nint block);

    [LibraryImport("host", EntryPoint = "host_is_unfreed_stats")]
    private static partial int IsUnfreedStats(nint block);

    [LibraryImport("host", EntryPoint = "host_is_forked")]
    private static partial int HostIsForked();
}
