const words = text => text.split(/\s+/);
console.log(`${words("a b").length / 2} pair`);
