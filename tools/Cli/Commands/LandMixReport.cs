using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.Cli;

/// <summary>The conditional proportions of a city that has lots, for `stats`.</summary>
internal static class LandMixReport
{
    private static readonly string[] Covers = Names.All<LandCover>();

    public static void Print(CityLayout city, TextWriter text)
    {
        if (Of(city) is not { } mix)
            return;
        void Row(string label, IEnumerable<double> shares) =>
            text.WriteLine($"{label,-22}{string.Concat(shares.Select(share => Invariant($"{share,13:0.000}")))}");

        foreach (int feet in LandMix.Radii)
        {
            text.WriteLine();
            text.WriteLine(Invariant($"{$"Within {feet} ft of",-22}{string.Concat(Covers.Select(cover => $"{cover,13}"))}"));
            foreach (var (cover, shares) in Covers.Zip(mix.Around(feet)))
                Row(cover, shares);
        }
        text.WriteLine();
        Row("By chance", Chances(mix));
    }

    public static JsonObject? ToJson(CityLayout city)
    {
        if (Of(city) is not { } mix)
            return null;
        static JsonObject ByCover<T>(IEnumerable<T> values, Func<T, JsonNode> write) =>
            new(Covers.Zip(values, (cover, value) => KeyValuePair.Create(cover, (JsonNode?)write(value))));
        static JsonNode Row(IEnumerable<double> shares) => ByCover(shares, share => Math.Round(share, 4));

        var json = new JsonObject { ["chance"] = Row(Chances(mix)) };
        foreach (int feet in LandMix.Radii)
            json[Invariant($"{feet}_ft")] = ByCover(mix.Around(feet), Row);
        return json;
    }

    private static LandMix? Of(CityLayout city) => city.World.Count<Lot>() > 0 ? new LandMix(city) : null;

    private static IEnumerable<double> Chances(LandMix mix) => Enum.GetValues<LandCover>().Select(mix.ShareOf);
}
