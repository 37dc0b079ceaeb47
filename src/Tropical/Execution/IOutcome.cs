namespace Tropical.Execution;

/// <summary>How a call's answer was obtained, and how sure it is.</summary>
public interface IOutcome
{
    string ToJson();
}
