# The same shop, in the dialect of MySQL.
/*!40101 SET NAMES utf8mb4 */;
SET @limit = 10, SESSION sql_mode = 'STRICT_ALL_TABLES';

DROP TABLE IF EXISTS `orders`;
CREATE TABLE `orders` (
  `id` int(10) unsigned NOT NULL AUTO_INCREMENT,
  `state` enum('open','paid') CHARACTER SET ascii DEFAULT 'open' COMMENT 'It\'s new',
  `changed` datetime DEFAULT CURRENT_TIMESTAMP ON UPDATE CURRENT_TIMESTAMP,
  PRIMARY KEY (`id`),
  KEY `by_state` (`state`(2)) USING BTREE
) ENGINE=InnoDB DEFAULT CHARSET=utf8mb4;

LOCK TABLES `orders` WRITE;
INSERT IGNORE INTO `orders` VALUES (1,'open',NULL),(2,'paid',NOW() - INTERVAL 1 DAY)
ON DUPLICATE KEY UPDATE state = VALUES(state);
UNLOCK TABLES;

DELIMITER $$
CREATE DEFINER=`root`@`localhost` PROCEDURE pay(IN wanted INT)
BEGIN
  DECLARE done INT DEFAULT 0;
  DECLARE CONTINUE HANDLER FOR NOT FOUND SET done = 1;
  again: WHILE done = 0 DO
    IF wanted > 0 THEN
      UPDATE orders SET state = 'paid' WHERE id = wanted LIMIT 1;
    ELSE
      LEAVE again;
    END IF;
  END WHILE again;
END$$
DELIMITER ;

SELECT GROUP_CONCAT(DISTINCT id ORDER BY id SEPARATOR ',') FROM orders USE INDEX (by_state) LIMIT 5, 10;
