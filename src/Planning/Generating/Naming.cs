namespace BlocksPlanner.Planning.Generating;

/// <summary>Names for blocks that need no quotes in any format, and mean nothing to a reader of plans.</summary>
internal static class Naming
{
    private const string Consonants = "bcdfghjklmnpqrstvwxz";

    private static readonly string[] Nouns = string.Join(' ',
        "acorn anchor anvil apple apron badge bagel banjo barrel basket beacon beetle biscuit blanket bonnet bottle",
        "bucket button cabbage cactus camel camera candle canoe carrot castle cello cherry chisel coconut comet cookie",
        "crayon daisy dolphin donkey eagle engine falcon feather fiddle flute garlic glove goblet grape guitar hammer",
        "harp helmet igloo jacket kettle kitten ladder lantern lemon lizard lobster magnet mango marble melon mirror",
        "mitten muffin napkin needle olive onion otter oyster panda parrot peach peanut pebble pencil penguin pepper",
        "piano pillow pumpkin rabbit radish ribbon rocket saddle sandal shovel spoon teapot tiger tomato trumpet tulip",
        "turnip turtle violin wagon wallet walnut whistle zebra").Split(' ');

    public static Problem Rename(Problem problem, BlockNames kind, SeededRandom random)
    {
        if (kind == BlockNames.Numbered)
            return problem;
        // Once the nouns run out, they come again with a number.
        var names = kind == BlockNames.Words
            ? Enumerable.Range(1, int.MaxValue)
                .SelectMany(round => random.Shuffled(Nouns).Select(noun => round == 1 ? noun : $"{noun}{round}"))
            : Enumerable.Range(0, int.MaxValue).Select(_ => $"{Letter()}{Letter()}{random.Below(10)}{Letter()}{Letter()}");
        return problem with { Names = random.Shuffled(names.Distinct().Take(problem.Count)) };

        char Letter() => Consonants[random.Below(Consonants.Length)];
    }
}
