using System.Globalization;

namespace Cityloom.Formats;

/// <summary>
/// The unit of a projected system by its code, which is all that a GeoTIFF need give. From version 10.076 of the EPSG dataset.
/// </summary>
internal static class GridUnits
{
    /// <summary>Codes, runs of codes, and runs with a step. The several feet are so alike that one serves for all.</summary>
    private const string InFeet = """
        2136 2155 2159-2160 2194 2204 2222-2289 2314 2867-2930 2964-2968 2992 2994 3080 3089 3091 3102 3359-3365/2 3404 3407
        3417-3438 3441-3446 3451-3459 3479-3487/2 3490-3512/2 3515-3553/2 3560-3570 3582-3590/2 3593 3598 3600 3605 3608-3636/2
        3640-3664/2 3668-3676/2 3677-3686/3 3679 3682 3688-3692/2 3696-3700/2 3728-3739 3753-3760 3991-3992 4217 4399-4413 4418-4433
        4438-4439 4455-4457 5588-5589 5623-5625 5646 5654-5655 6128-6129 6141 6200-6202 6391 6405-6413/2 6416-6438/2 6441-6479/2
        6484-6496/2 6499-6507/2 6510 6515-6565/2 6568-6578/2 6582-6590/2 6593-6609/2 6612-6618/2 6625-6627 6633 6785-6863/2 6868
        6880 6885 6887 6923 6925 6966 6997 7057-7070 7119-7128 7132 7258-7370/2 7587-7645 8035-8036 8065-8068 8091 8093 8096-8172/2
        8177 8180 8182 8185 8189 8193 8197 8200-8210/2 8213 8216 8220 8224 8226 8312-8348/2 8380-8384/2 8387 8518-8529 8531-8535/2
        8534-8540/2 8539 9748-9749 20050 24100 26729-26760 26766-26787 26791-26799 26801-26803 26811-26813 26847-26870 29872
        32001-32057/2 32002 32006-32030/2 32034-32058/2 32064-32067 32074-32077 32099 32164-32167 32664-32667
        """;

    private const string InYardsLinksOrOthers =
        "2066 3139-3140 3167 5472 22300 24370-24374 24382 24571 27291-27292 29371-29385/2 29871 30200";

    /// <summary>Codes that have been given out since may be in any unit.</summary>
    private const string Newer = "9978-19999";

    /// <returns>Null if it is not known.</returns>
    public static double? MetresPerUnit(int code) =>
        Holds(InFeet, code) ? LengthUnits.SurveyFoot : code < 2000 || Holds(InYardsLinksOrOthers, code) || Holds(Newer, code) ? null : 1;

    private static bool Holds(string runs, int code) => runs.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Any(run =>
    {
        int[] numbers = Array.ConvertAll(run.Split('-', '/'), digits => int.Parse(digits, CultureInfo.InvariantCulture));
        int first = numbers[0], last = numbers.Length > 1 ? numbers[1] : first, step = numbers.Length > 2 ? numbers[2] : 1;
        return code >= first && code <= last && (code - first) % step == 0;
    });
}
