using System.Text.Json.Nodes;
using static System.FormattableString;

namespace Cityloom.City;

/// <summary>Reads a history from JSON. The built-in eras and patterns are there for it to name, extend or replace.</summary>
internal static class HistoryReader
{
    private const int MostPeriods = 200;

    /// <summary>The JSON of a built-in history or of a file.</summary>
    /// <param name="source">A name or a path.</param>
    /// <param name="where">The option, to name in an error.</param>
    public static JsonSection Open(string source, InputPlace where) => InputFile.LooksLikePath(source) ? Load(source)
        : History.BuiltInNames.Contains(source) ? JsonInput.Embedded(source)
        : throw Names.Unknown(source, History.BuiltInNames, where, ", or name a .json file");

    /// <summary>The JSON of a user's file, or of the copy that a GeoJSON file holds.</summary>
    public static JsonSection Load(string path) =>
        HistoryOrder.Sorted(EmbeddedFiles.IsEmbedded(path) ? EmbeddedFiles.LoadHistory(path) : JsonInput.Load(path));

    public static History Read(JsonSection json, LandUseModel model)
    {
        var history = new JsonSection(Completed(json, model), json.Source)
            .Allowing("name", "description", "winding", "periods", "last-year", "eras", "patterns");
        JsonSection allPatterns = history.Section("patterns");
        JsonSection allEras = history.Section("eras");
        GrowthPattern[] patterns = [.. allPatterns.Keys.Select(name => GrowthPatternReader.Read(name, allPatterns.Section(name)))];
        Era[] eras = [.. allEras.Keys.Select(name => ReadEra(name, allEras.Section(name), patterns, model))];
        var periods = ReadPeriods(history, eras);
        int lastYear = history.Whole("last-year", 1, History.LatestYear);
        if (lastYear < periods[^1].From)
            throw new InputException(
                Invariant($"{history.Where("last-year")}: {lastYear} is before the last period's {periods[^1].From}."));

        return new History(
            history.Has("name") ? history.Text("name") : Path.GetFileNameWithoutExtension(json.Source.Name),
            history.Has("description") ? history.Text("description") : "",
            periods,
            lastYear,
            history.Number("winding", 0, 1, otherwise: 0.5));
    }

    /// <summary>A copy of a history's JSON, with every built-in era and pattern that it does not replace, and no "extends".</summary>
    public static JsonObject Completed(JsonSection json, LandUseModel model)
    {
        var whole = json.Members.DeepClone().AsObject();
        var builtIn = JsonInput.Embedded("eras");
        DropUnknownNames(builtIn.Members["eras"]!.AsObject(), model);
        foreach (string kind in HistoryOrder.Kinds)
        {
            JsonObject known = [];
            foreach (var file in (JsonSection[])[builtIn, json])
            {
                var given = file.SectionOrEmpty(kind);
                foreach (string name in given.Keys)
                    known[name] = Extended(given, name, known);
            }

            whole[kind] = known;
        }

        return whole;
    }

    private static JsonObject Extended(JsonSection entries, string name, JsonObject known)
    {
        var section = entries.Section(name);
        string? parent = section.Has("extends") ? JsonInput.KeyOf(section.Text("extends")) : null;
        if (parent is not null && entries.Has(parent) && !known.ContainsKey(parent))
            throw new InputException($"{section.Where("extends")}: '{parent}' leads back to this one. End the chain at a built-in one.");

        var extended = section.Has("extends")
            ? known[Names.IndexOf(section.Text("extends"), [.. known.Select(one => one.Key)], section.Where("extends"))]!.DeepClone()
                .AsObject()
            : [];
        foreach (var (key, value) in section.Members.Where(member => member.Key != "extends"))
        {
            // The two ways to give lengths stand for one another.
            if (key is "lengths" or "length-by-angle" && !section.Has(key == "lengths" ? "length-by-angle" : "lengths"))
                extended.Remove(key == "lengths" ? "length-by-angle" : "lengths");
            extended[key] = value?.DeepClone();
        }

        return extended;
    }

    /// <summary>The built-in eras name the built-in models' kinds of lot, which a user's model need not have.</summary>
    private static void DropUnknownNames(JsonObject eras, LandUseModel model)
    {
        foreach (var lots in eras.Select(era => era.Value!["lots"]?.AsObject()).OfType<JsonObject>())
        {
            var unknown = lots.Where(entry => !UseNames(model).Contains(entry.Key)
                || entry.Value!.AsObject().Any(kind => !model.LotKinds.Any(known => known.Name == kind.Key)));
            unknown.ToList().ForEach(entry => lots.Remove(entry.Key));
        }
    }

    private static string[] UseNames(LandUseModel model) => [.. model.Uses.Select(use => use.Name).Union(LandUseReader.Categories)];

    private static Period[] ReadPeriods(JsonSection history, Era[] eras)
    {
        var periods = new List<Period>();
        foreach (var entry in history.Items("periods").Select(item => item.Allowing("from", "era", "area")))
        {
            var era = eras[Names.IndexOf(entry.Text("era"), Array.ConvertAll(eras, one => one.Name), entry.Where("era"))];
            int from = entry.Whole("from", 1, History.LatestYear);
            if (periods is [.., var last] && from <= last.From)
                throw new InputException(Invariant($"{entry.Where("from")}: {from} is not after {last.From}. Put the periods in order."));
            periods.Add(new Period(from, era, entry.Number("area", 0, 1000) / 100));
        }

        return periods.Count <= MostPeriods && periods.Exists(period => period.Area > 0)
            ? [.. periods]
            : throw new InputException(Invariant($"{history.Where("periods")}: give at most {MostPeriods}, and one an area above zero."));
    }

    private static Era ReadEra(string name, JsonSection era, GrowthPattern[] patterns, LandUseModel model)
    {
        era.Allowing("patterns", "major-roads", "bypass-class", "traffic", "bridge-spacing", "belt", "lots", "block-scales");
        var lots = era.SectionOrEmpty("lots").Allowing(UseNames(model));
        var scales = era.SectionOrEmpty("block-scales").Allowing(UseNames(model));
        static string KeyOf(LandUse use, JsonSection section) => section.Has(use.Name) ? use.Name : use.Category;
        Fabric FabricOf(LandUse use)
        {
            var usual = model.Fabrics[use.Id.Index];
            string key = KeyOf(use, lots);
            if (!lots.Has(key))
                return usual;
            var kinds = FabricReader.ReadKinds(lots, key, model.LotKinds);
            return usual with { Lots = Array.ConvertAll(Enum.GetValues<Belt>(), _ => kinds) };
        }

        MajorRoadKind[] answers = [MajorRoadKind.Bypass, MajorRoadKind.City, MajorRoadKind.SmoothCity, MajorRoadKind.Rebuilding];
        var bypass = era.Has("bypass-class") ? era.Choice<RoadClass>("bypass-class") : RoadClass.Arterial;
        return new Era
        {
            Name = name,
            Patterns = era.Weights("patterns", patterns, pattern => pattern.Name),
            MajorRoads = era.Has("major-roads")
                ? era.Weights("major-roads", answers, kind => Names.Of(kind))
                : new([(MajorRoadKind.City, 1)]),
            BypassClass = bypass <= RoadClass.Arterial ? bypass : throw era.Expected("bypass-class", "highway or arterial"),
            Traffic = era.Number("traffic", 0, 1000, otherwise: 10),
            BridgeSpacing = era.Number("bridge-spacing", 50, 100_000, otherwise: model.Roads.BridgeSpacing),
            Belt = era.Has("belt") ? era.Choice<Belt>("belt") : Belt.Inner,
            Fabrics = [.. model.Uses.Select(FabricOf)],
            BlockScales = [.. model.Uses.Select(use => scales.Number(KeyOf(use, scales), 0.5, 4, otherwise: 1))],
        };
    }
}
