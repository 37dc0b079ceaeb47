using Microsoft.Extensions.Logging;

namespace Tropical.Execution;

internal static partial class Log
{
    [LoggerMessage(
        1,
        LogLevel.Information,
        "{Algorithm}: {Generators} generators in {Variables} variables over {Field}"
    )]
    public static partial void Started(
        this ILogger logger,
        string algorithm,
        int generators,
        int variables,
        string field
    );

    [LoggerMessage(2, LogLevel.Information, "{Elements} elements after {Seconds:F3} s; check: {Check}")]
    public static partial void Finished(this ILogger logger, int elements, double seconds, string check);

    [LoggerMessage(3, LogLevel.Debug, "degree {Degree}: {Rows} x {Columns} matrix, {Found} new, {Zero} zero rows")]
    public static partial void Matrix(this ILogger logger, int degree, int rows, int columns, int found, int zero);

    [LoggerMessage(4, LogLevel.Debug, "lifted {Polynomials} polynomials from {Primes} primes")]
    public static partial void Lifted(this ILogger logger, int polynomials, int primes);

    [LoggerMessage(5, LogLevel.Debug, "{Digits} digits were too few; starting again with more")]
    public static partial void PrecisionRaised(this ILogger logger, int digits);

    [LoggerMessage(6, LogLevel.Information, "an unlucky prime or point was met; drawing another")]
    public static partial void Unlucky(this ILogger logger);

    [LoggerMessage(7, LogLevel.Debug, "internal error: {Trace}")]
    public static partial void Failed(this ILogger logger, string trace);

    [LoggerMessage(8, LogLevel.Warning, "This may take long. {Hint}")]
    public static partial void Slow(this ILogger logger, string hint);

    [LoggerMessage(9, LogLevel.Warning, "{Caution}")]
    public static partial void Beware(this ILogger logger, string caution);
}
