using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Gathers what is odd about the features of one file, so that a thousand of them make two notes and not a thousand.</summary>
internal sealed class OddFeatures
{
    private readonly List<string> leftOut = [];
    private readonly List<string> mended = [];

    public IEnumerable<string> Notes
    {
        get
        {
            if (leftOut is [var reason, ..])
                yield return $"{reason} It is left out{More(leftOut, ", with")}.";
            if (mended is [var what, ..])
                yield return $"{what}{More(mended, ", and so for")}.";
        }
    }

    /// <param name="reason">Where the feature is, and what is wrong with it.</param>
    public void LeaveOut(string reason) => leftOut.Add(reason);

    /// <param name="what">Where the feature is, what is wrong with it, and what stands in for that, with no full stop.</param>
    public void Mend(string what) => mended.Add(what);

    /// <summary>A file of which nothing is left is wrong as a whole.</summary>
    public void RefuseIf(bool nothingIsLeft)
    {
        if (nothingIsLeft && leftOut is [var first, ..])
            throw new InputException(first);
    }

    private static string More(List<string> all, string lead) => all.Count > 1 ? Invariant($"{lead} {all.Count - 1} more") : "";
}
