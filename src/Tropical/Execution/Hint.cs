using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace Tropical.Execution;

/// <summary>
/// A faster way to ask the same question. It is logged once, as a warning, if the slow way takes a while.
/// </summary>
internal sealed class Hint(string text)
{
    // Sooner would warn of calls that end before the advice is read.
    private const double PatientSeconds = 2;

    private readonly long started = Stopwatch.GetTimestamp();
    private bool isOffered;

    public string Text => text;

    public void OfferIfDue(ILogger logger)
    {
        if (!isOffered && Stopwatch.GetElapsedTime(started).TotalSeconds > PatientSeconds)
        {
            isOffered = true;
            logger.Slow(text);
        }
    }
}
