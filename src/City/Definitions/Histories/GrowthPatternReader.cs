using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Reads one of a history's street patterns, and refuses one from which no street could grow.</summary>
internal static class GrowthPatternReader
{
    private const double LongestMetres = 1000;

    public static GrowthPattern Read(string name, JsonSection json)
    {
        json.Allowing(
            "space", "angles", "lengths", "length-by-angle", "sway", "proposals", "extension", "snap-radius", "attempts", "through",
            "dead-ends", "min-angle", "min-length", "max-length", "street-distance", "crossing-distance", "max-degree", "bend",
            "degrees", "quarter-reach", "collector-spacing");
        if (json.Has("lengths") == json.Has("length-by-angle"))
            throw Impossible(json, "lengths", "a pattern needs either lengths or length-by-angle, and not both");

        var pattern = new GrowthPattern
        {
            Name = name,
            Space = json.Has("space") ? json.Choice<AngleSpace>("space") : AngleSpace.Crossing,
            Angles = ReadPeaks(json, "angles", -360, 360, double.DegreesToRadians(1)),
            Lengths = json.Has("lengths") ? ReadPeaks(json, "lengths", 10, LongestMetres, 1) : null,
            LengthByAngle = json.Has("length-by-angle") ? ReadLengthByAngle(json) : [],
            Sway = double.DegreesToRadians(json.Number("sway", 0, 90, otherwise: 0)),
            Proposals = json.Has("proposals") ? ReadProposals(json) : Enum.GetValues<Proposal>(),
            Extension = json.Number("extension", 1, 4, otherwise: 1.6),
            SnapRadius = json.Number("snap-radius", 0, 200, otherwise: 25),
            Attempts = json.Whole("attempts", 1, 50, otherwise: 4),
            Through = json.Number("through", 0, 1, otherwise: 0.5),
            Degrees = json.Has("degrees") ? json.Weights("degrees", [2, 3, 4, 5, 6, 7, 8], degree => $"{degree}") : new([(8, 1)]),
            DeadEnds = json.Number("dead-ends", 0, 0.9, otherwise: 0),
            MinAngle = double.DegreesToRadians(json.Number("min-angle", 20, 120, otherwise: 50)),
            Length = new Interval(json.Number("min-length", 10, LongestMetres, 25), json.Number("max-length", 10, LongestMetres, 300)),
            StreetDistance = json.Number("street-distance", 12, 500, otherwise: 35),
            CrossingDistance = json.Number("crossing-distance", 10, 500, otherwise: 30),
            MaxDegree = json.Whole("max-degree", 3, 8, otherwise: 4),
            Bend = double.DegreesToRadians(json.Number("bend", 0, 40, otherwise: 0)),
            QuarterReach = json.Number("quarter-reach", 100, 100_000, otherwise: 600),
            CollectorSpacing = json.Number("collector-spacing", 50, 2000, otherwise: 350),
        };
        Check(pattern, json);
        return pattern;
    }

    private static void Check(GrowthPattern pattern, JsonSection json)
    {
        var (shortest, longest) = pattern.Length;
        double minAngle = double.RadiansToDegrees(pattern.MinAngle);
        var lengths = pattern.Lengths?.Entries.Select(entry => entry.Thing)
            ?? pattern.Angles.Entries.Select(entry => pattern.LengthAt(entry.Thing.At));
        if (shortest > longest)
            throw Impossible(json, "min-length", Invariant($"{shortest} is above max-length, {longest}"));
        if (!lengths.Any(peak => peak.At + peak.Spread >= shortest && peak.At - peak.Spread <= longest))
            throw Impossible(
                json, pattern.Lengths is null ? "length-by-angle" : "lengths", Invariant($"none is from {shortest} to {longest} m"));
        if (pattern.MaxDegree * minAngle > 360.001)
            throw Impossible(json, "min-angle", Invariant($"{pattern.MaxDegree} streets cannot meet {minAngle:0.#} degrees apart"));
        if (pattern.Degrees.Entries is [(2, _)])
            throw Impossible(json, "degrees", "with two streets at every crossing, none could branch off");
        if (!pattern.Proposals.Contains(Proposal.Default))
            throw Impossible(json, "proposals", "without default, no street could ever lead into open country");

        // A town starts on a road, which runs on in both directions.
        bool BranchesOff(Peak peak) => Math.Abs(Math.IEEERemainder(peak.At, Math.PI)) + peak.Spread >= pattern.MinAngle;
        if (pattern.Space != AngleSpace.World && !pattern.Angles.Entries.Any(entry => BranchesOff(entry.Thing)))
            throw Impossible(json, "angles", Invariant($"none leaves a road by min-angle, {minAngle:0.#} degrees"));
    }

    private static InputException Impossible(JsonSection json, string key, string cause) =>
        new($"{json.Where(key)}: the pattern is impossible: {cause}.");

    private static Weighted<Peak> ReadPeaks(JsonSection json, string key, double least, double most, double unit)
    {
        (Peak, double Weight)[] peaks = [.. json.Items(key).Select(item => item.Allowing("at", "spread", "weight")).Select(item =>
            (new Peak(unit * item.Number("at", least, most), unit * item.Number("spread", 0, most, 0)), item.Number("weight", 0, 1e6, 1)))];
        return peaks.Any(peak => peak.Weight > 0)
            ? new(Array.FindAll(peaks, peak => peak.Weight > 0))
            : throw Impossible(json, key, "none has a weight above zero");
    }

    private static (double, Peak)[] ReadLengthByAngle(JsonSection json)
    {
        (double Angle, Peak)[] samples = [.. json.Items("length-by-angle").Select(item => item.Allowing("angle", "at", "spread"))
            .Select(item => (
                double.DegreesToRadians(item.Number("angle", 0, 179.999)),
                new Peak(item.Number("at", 10, LongestMetres), item.Number("spread", 0, LongestMetres, 0))))
            .OrderBy(sample => sample.Item1)];
        return samples.DistinctBy(sample => sample.Angle).Count() == samples.Length
            ? samples
            : throw Impossible(json, "length-by-angle", "one angle has two lengths");
    }

    private static Proposal[] ReadProposals(JsonSection json) =>
        [.. json.Texts("proposals").Select(name => (Proposal)Names.IndexOf(name, Names.All<Proposal>(), json.Where("proposals")))
            .Distinct().Order()];
}
