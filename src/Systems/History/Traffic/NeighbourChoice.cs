using static System.FormattableString;

namespace Cityloom.Systems;

/// <summary>The neighbours that a user asks for: any, a number of them, or on given bearings in degrees clockwise from north.</summary>
internal sealed record NeighbourChoice(int? Count, double[] Bearings)
{
    public const string Any = "any";
    public const int Fewest = 3;
    public const int Most = 8;

    /// <summary>The least angle between two bearings, in degrees.</summary>
    private const double LeastDegreesApart = 10;

    public static NeighbourChoice Parse(TypedValue typed)
    {
        var where = InputPlace.Option("neighbours");
        string[] items = typed.Word.Split([',', '+'], StringSplitOptions.TrimEntries);
        if (items is [Any])
            return new(null, []);
        double[] bearings = items.Length == 1 ? [] : [.. items.Select(item => new TypedValue(item, where).Number())];
        int count = items.Length == 1 ? new TypedValue(items[0], where).Whole<int>() : items.Length;
        if (count is < Fewest or > Most)
            throw where.Fault(
                Invariant($"{count} is outside 3 to 8. Give a number, or so many bearings, such as 0,110,230."));
        foreach (var (i, bearing) in bearings.Index())
        {
            if (bearing is < 0 or > 360)
                throw where.Fault(Invariant($"the bearing {bearing} is outside 0 to 360 degrees."));
            if (bearings[..i].Any(other => Math.Abs(Math.IEEERemainder(other - bearing, 360)) < LeastDegreesApart))
                throw where.Fault(Invariant($"the bearing {bearing} is within {LeastDegreesApart} degrees of another."));
        }

        return new(count, [.. bearings.Order()]);
    }

    public void CheckUnchanged(GrowingTown town)
    {
        if (town.Record.Neighbours != ToString())
            throw InputException.InSetting(
                "neighbours",
                $"{town.City.Name} has its regional roads already. Leave it out, or generate a new city.");
    }

    public override string ToString() =>
        Bearings.Length > 0 ? string.Join(',', Bearings.Select(bearing => Invariant($"{bearing}"))) : Invariant($"{Count}");
}
