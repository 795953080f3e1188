using System.Diagnostics;
using Cityloom.Systems;

namespace Cityloom.Cli;

/// <summary>The memory that a run of a batch needs. Figures are megabytes, fitted to the peaks in docs/batches.md.</summary>
/// <remarks>A city's size is the square of its diameter in kilometres.</remarks>
internal static class BatchMemory
{
    private const double ForProgram = 150;
    private const double ForAnyCity = 80;

    /// <summary>For the formats that are built in memory. They are written one after another.</summary>
    private const double BySizeForWriting = 0.6;

    private const double ForMillionMapPixels = 6.5;
    private const double ForMillionMaskPixels = 8;
    private const double ForMillionRecords = 300;
    private const double ForContactSheet = 100;

    /// <summary>While a contact sheet is drawn, each job holds finished cities as well as its own.</summary>
    private const int CitiesHeldForContactSheet = 3;

    /// <summary>Under a limit, .NET keeps its heap to three quarters of it. The rest allows for seeds, models and terrains.</summary>
    private const double Margin = 1.5;

    private const int RoundedTo = 100;

    private static readonly string[] StreamedFormats = ["geojson", FileFormats.Trace];

    /// <summary>What this process has needed so far, which includes the terrain files that it has opened.</summary>
    public static double UsedSoFar()
    {
        using var self = Process.GetCurrentProcess();
        return self.PeakWorkingSet64 >> 20;
    }

    /// <param name="plan">The batch. Its largest variant counts.</param>
    /// <param name="extensions">The methods and growth systems, each of which states its need.</param>
    /// <param name="jobs">The cities that are made at once.</param>
    /// <param name="cities">The cities whose records the run reads.</param>
    /// <param name="drawsContactSheet">Whether it does.</param>
    /// <param name="beforeFirstCity">What a run has needed once its files are open.</param>
    public static long Megabytes(
        BatchPlan plan, Extensions extensions, int jobs, double cities, bool drawsContactSheet, double beforeFirstCity)
    {
        double city = plan.Variants.Max(variant => ForCity(variant.Settings, plan, extensions));
        double making = jobs * (city + ForPictures(plan));
        double drawing = drawsContactSheet ? ForContactSheet + jobs * CitiesHeldForContactSheet * city : 0;
        double peak = Math.Max(ForProgram, beforeFirstCity) + Math.Max(making, drawing) + ForMillionRecords * cities / 1e6;
        return RoundedTo * (long)Math.Ceiling(Margin * peak / RoundedTo);
    }

    private static double ForCity(CitySettings settings, BatchPlan plan, Extensions extensions)
    {
        double size = Math.Pow(settings.Diameter / 1000, 2);
        double fineness = Math.Max(1, 1 / Math.Sqrt((settings.LotScale ?? 1) * (settings.BlockScale ?? 1)));
        double bySize = settings.Grow.SelectMany(run => run.Systems).Union([settings.Method]).Sum(name => BySizeFor(name, extensions));
        if (plan.Formats.Except(StreamedFormats).Any())
            bySize += BySizeForWriting;
        return ForAnyCity + size * fineness * bySize;
    }

    /// <summary>The figure of a method or of a growth system.</summary>
    private static double BySizeFor(string name, Extensions extensions) =>
        extensions.FindMethod(name)?.MegabytesPerSquareKilometre
        ?? extensions.FindGrowth(name)?.MegabytesPerSquareKilometre
        ?? GrowthKind.UsualMegabytesPerSquareKilometre;

    private static double ForPictures(BatchPlan plan)
    {
        double map = plan.Formats.Contains("png") ? ForMillionMapPixels * Math.Pow(plan.ImageHeight / 1000.0, 2) : 0;
        double masks = plan.HasMasks ? ForMillionMaskPixels * Math.Pow(plan.MaskSize / 1000.0, 2) : 0;
        return map + masks;
    }
}
